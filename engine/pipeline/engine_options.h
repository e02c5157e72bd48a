#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "engine/forecast/har_spec.h"
#include "engine/pipeline/model_options.h"
#include "engine/swaps/running_swap.h"
#include "market/event.h"
#include "market/markets.h"
#include "market/rate_curve.h"

namespace volmon {

// Everything an engine knows before its first event.
struct EngineOptions {
  Markets markets;
  std::shared_ptr<const RateHistory> rates;
  // Daily history by underlying. The entry with an empty name serves those that have none.
  std::map<Symbol, std::vector<DailyRecord>> history;
  HarSpec forecast;
  ModelOptions models;
  std::vector<Position> positions;

  // How often, in event time, the model lane may run.
  Duration model_cadence = 1s;
  // How long quotes or ticks may be absent in trading hours before their readings are stale.
  Duration stale_after = 15min;

  std::span<const DailyRecord> HistoryOf(const Symbol& underlying) const {
    const auto found = history.find(history.contains(underlying) ? underlying : Symbol());
    return found == history.end() ? std::span<const DailyRecord>() : found->second;
  }
  bool Wants(Family family) const { return models.Wants(family); }
  bool is_on_demand() const { return !models.on_demand.empty(); }
};

}  // namespace volmon
