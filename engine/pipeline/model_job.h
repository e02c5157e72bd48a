#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "engine/forecast/forecaster.h"
#include "engine/swaps/expiry.h"

namespace volmon {

// One expiry's quotes, frozen. The ladder is shared from job to job until a quote changes it.
struct FrozenExpiry {
  Time time;
  Term term;
  std::shared_ptr<const Ladder> ladder;
};

// All that the model lane needs of one underlying at one time. It shares nothing mutable with the
// fast lane, so it can run on any thread.
struct ModelJob {
  Symbol underlying;
  Time time;
  std::uint64_t input_sequence = 0;
  Outcome<std::vector<FrozenExpiry>> chain = NoValue{};
  Outcome<Forecast> forecast = NoValue{};
};

using ModelSink = std::function<void(ModelJob)>;

}  // namespace volmon
