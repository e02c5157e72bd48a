#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "engine/book/frozen_expiry.h"
#include "engine/forecast/forecaster.h"
#include "engine/kernel/heston_kernel.h"
#include "engine/premia/realized_past.h"
#include "engine/swaps/running_swap.h"

namespace volmon {

// All that the model lane needs of one underlying at one time. It shares nothing mutable with the
// fast lane, so it can run on any thread.
struct ModelJob {
  Symbol underlying;
  Time time;
  std::uint64_t input_sequence = 0;
  Outcome<std::vector<FrozenExpiry>> chain = NoValue{};
  Outcome<Forecast> forecast = NoValue{};
  std::optional<double> spot;  // The index itself, if it ticks along with the quotes.
  std::vector<FrozenPosition> positions;
  Outcome<Points> index = NoValue{};
  std::optional<MarketPath> path;
  RealizedPast past;
};

using ModelSink = std::function<void(ModelJob)>;

}  // namespace volmon
