#pragma once

#include <cstdint>
#include <optional>

#include "market/symbol.h"
#include "market/time.h"

namespace volmon {

struct SimulatorOptions {
  std::uint64_t seed = 1;
  Symbol underlying{"SIM"};
  Date start = 2026y / 1 / 5;  // The first session is the first on or after it.
  int history_days = 1500;
  Duration quote_interval = 5s;
  Duration shock_after = 12min;    // The shock comes this long after the first open, unless zero.
  std::optional<Duration> length;  // The trading time to simulate, if it has an end.
};

}  // namespace volmon
