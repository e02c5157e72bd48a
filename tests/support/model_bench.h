#pragma once

#include <map>
#include <memory>
#include <stdexcept>
#include <string>

#include "engine/pipeline/model_lane.h"
#include "tests/support/chains.h"

namespace volmon {

// Each expiry's quotes, by its days.
using Ladders = std::map<int, Ladder>;

inline Ladders LaddersOf(const Model& model, const std::vector<int>& days, double lowest,
                         double highest, double step, double half_spread = 0.05) {
  Ladders ladders;
  for (const int day : days)
    ladders[day] = MakeLadder(model(day / 365.0), lowest, highest, step, half_spread);
  return ladders;
}

// What the model lane makes of some quotes, at a rate of zero, with a forecast of 15 points.
class ModelBench {
 public:
  explicit ModelBench(const Ladders& ladders, const ModelOptions& options = {},
                      std::string_view forecast_caveat = {},
                      const Outcome<Points>& index = NoValue{}) {
    std::vector<FrozenExpiry> chain;
    for (const auto& [days, ladder] : ladders)
      chain.push_back({Time() + Days(days), {days / 365.0}, std::make_shared<Ladder>(ladder)});
    const AnnualVariance variance{0.15 * 0.15};
    const Forecast forecast{.variance = variance,
                            .monthly_volatility = std::sqrt(variance.value / 12),
                            .caveat = forecast_caveat,
                            .longer = {variance, variance, variance}};
    ModelLane lane(options, [this](const Reading& reading) {
      for (const Value& value : reading.values) values_[value.metric] = value;
    });
    lane.Run({.underlying = Symbol("SPX"), .chain = chain, .forecast = forecast, .index = index});
  }

  const Value& operator[](Metric metric) const { return values_.at(metric); }

  // Throws if there is no value.
  double Number(Metric metric) const {
    const Value& value = values_.at(metric);
    if (!value.ok())
      throw std::runtime_error(std::string(InfoOf(metric).name) + ": " + value.reason);
    return value.number;
  }

 private:
  std::map<Metric, Value> values_;
};

}  // namespace volmon
