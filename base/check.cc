#include "base/check.h"

#include <fmt/core.h>

namespace volmon {

void FailCheck(const char* condition, const char* file, int line) {
  throw CheckFailure(
      fmt::format("internal error at {}:{}: '{}' does not hold", file, line, condition));
}

}  // namespace volmon
