#pragma once

#include <cstdint>

#include "market/time.h"

namespace volmon {

struct JournalOptions {
  // A segment ends at this size, which bounds the work of a restart.
  std::uint64_t segment_bytes = std::uint64_t{32} << 20;

  // The oldest segments go once they are older than this, or the folder is larger than that.
  Duration keep = Days(30);
  std::uint64_t max_bytes = std::uint64_t{10} << 30;
};

}  // namespace volmon
