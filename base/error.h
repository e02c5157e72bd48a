#pragma once

#include <stdexcept>
#include <utility>

#include <fmt/core.h>

namespace volmon {

// A fault the user can mend. The message names what is wrong, where, and what to do.
class Error : public std::runtime_error {
 public:
  template <typename... Args>
  explicit Error(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

// A fault in the command line itself, which exits with status 2.
class UsageError : public Error {
 public:
  using Error::Error;
};

}  // namespace volmon
