#pragma once

#include <vector>

#include "engine/surface/horizon.h"

namespace volmon {

// The smile at one horizon, as traders quote it. Deltas are forward deltas.
struct SmileMeasures {
  Points at_the_money;  // The volatility at the forward.
  // Whether both 25-delta strikes lie among those quoted. The next two mean nothing otherwise.
  bool has_wings = false;
  Points risk_reversal;  // The 25-delta call's volatility less the put's.
  Points butterfly;      // Their mean less the volatility at the money.

  // Moneyness in at-the-money total volatilities, from -5 to 3 as far as it is quoted, and the
  // volatility there in points.
  std::vector<double> moneyness;
  std::vector<double> volatilities;
};

Outcome<SmileMeasures> MeasureSmile(const HorizonDistribution& horizon);

}  // namespace volmon
