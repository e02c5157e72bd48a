#pragma once

#include <cmath>

namespace volmon {

// Annualised volatility in percent: the unit of every published volatility.
struct Points {
  double value = 0;

  double squared() const { return value * value; }
};

// Variance of log returns per year, as a decimal: 0.04 is 20 points.
struct AnnualVariance {
  double value = 0;

  Points points() const { return {100 * std::sqrt(value)}; }
};

// Variance of log returns over the whole of some span.
struct TotalVariance {
  double value = 0;

  AnnualVariance Over(double years) const { return {value / years}; }
};

}  // namespace volmon
