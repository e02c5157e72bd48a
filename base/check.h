#pragma once

#include <stdexcept>

namespace volmon {

// A broken precondition: a fault in volmon itself, which no input should be able to cause.
class CheckFailure : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

[[noreturn]] void FailCheck(const char* condition, const char* file, int line);

}  // namespace volmon

// Throws CheckFailure unless the condition holds. It stays in release builds, so keep it out of the
// work that is done for each quote.
#define VOLMON_CHECK(condition) \
  ((condition) ? void() : ::volmon::FailCheck(#condition, __FILE_NAME__, __LINE__))
