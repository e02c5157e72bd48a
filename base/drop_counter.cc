#include "base/drop_counter.h"

#include <spdlog/spdlog.h>

#include "base/text.h"

namespace volmon {
namespace {

bool IsPowerOfTen(std::uint64_t count) {
  while (count >= 10 && count % 10 == 0) count /= 10;
  return count == 1;
}

}  // namespace

void DropCounter::Count(std::string_view what) {
  ++total_;
  const std::uint64_t count = ++counts_[what];
  if (IsPowerOfTen(count)) spdlog::warn("dropped {} ({} so far)", what, WithCommas(count));
}

}  // namespace volmon
