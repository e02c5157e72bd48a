#pragma once

#include <cmath>
#include <map>
#include <optional>

#include "engine/kernel/skewed_t.h"
#include "market/symbol.h"
#include "market/units.h"

namespace volmon {

// The index some months on, as a monthly volatility, given the shock e to the return until then:
// mean + persistence (today's - mean) + linear e + square e^2 + noise u (Koeter's 2.13).
struct IndexProcess {
  double mean = 0;
  double persistence = 0;
  double linear = 0;
  double square = 0;
  double noise = 0;
};

// The simple return over some months is mu + (alpha + beta index) e, where the index is scaled to
// those months and e is a skewed t (Koeter's 2.9).
struct ReturnModel {
  double mu = 0;
  double alpha = 0;
  double beta = 0;
  double xi = 1;
  double nu = 10;
  IndexProcess index;

  double Deviation(double scaled_index) const { return alpha + beta * scaled_index; }
};

inline double ScaledIndex(Points index, int months) {
  return index.value / 100 * std::sqrt(months / 12.0);
}

// A return model for each horizon. The defaults are the estimates in table 2.1 of Koeter's
// dissertation.
struct ReturnModels {
  std::map<int, ReturnModel> by_months{
      {1, {0.0058, -0.0066, 0.8488, 0.7022, 14.0911}},
      {5, {0.0337, -0.0090, 0.8055, 0.7751, 7.6392, {0.0517, 0.5105, -0.0094, 0.0049, 0.0120}}},
      {6, {0.0400, -0.0060, 0.8054, 0.7568, 6.1238}},
      {11, {0.0790, 0.0296, 0.6483, 0.8026, 6.5666, {0.0505, 0.3522, -0.0084, 0.0060, 0.0157}}},
      {12, {0.0867, 0.0434, 0.5977, 0.8027, 6.3923}}};
  Symbol estimated_on{"SPX"};
};

// The physical law of a gross return.
struct PhysicalLaw {
  double mean = 1;
  double deviation = 0;
  SkewedT shock;

  double Density(double gross) const {
    return std::exp(shock.LogDensity((gross - mean) / deviation)) / deviation;
  }
  double Quantile(double probability) const {
    return mean + deviation * shock.Quantile(probability);
  }
};

// Nothing if the index is so low that the model has no volatility.
inline std::optional<PhysicalLaw> LawOf(const ReturnModel& model, Points index, int months) {
  const double deviation = model.Deviation(ScaledIndex(index, months));
  if (!(deviation > 0)) return std::nullopt;
  return PhysicalLaw{1 + model.mu, deviation, {model.xi, model.nu}};
}

}  // namespace volmon
