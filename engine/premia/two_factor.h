#pragma once

#include <map>
#include <optional>

#include "engine/premia/curve_parameters.h"
#include "market/units.h"

namespace volmon {

// Swaps' mean monthly variances in percent squared, by their months.
using MonthlyRates = std::map<int, double>;

inline double MonthlyRate(AnnualVariance variance) { return 1e4 * variance.value / 12; }
inline Points PointsOfRate(double monthly_rate) {
  return AnnualVariance{12e-4 * monthly_rate}.points();
}

struct Factors {
  double short_term = 0;
  double long_term = 0;
};

// A swap's rate is affine in the factors: their (A.7), over its months.
struct Loadings {
  double constant = 0;
  double short_term = 0;
  double long_term = 0;

  double RateAt(const Factors& factors) const {
    return constant + short_term * factors.short_term + long_term * factors.long_term;
  }
};

Loadings LoadingsOf(const TwoFactorParameters& parameters, int months);

// Fits the factors by least squares. Nothing for fewer than three rates, which would leave no
// residual.
std::optional<Factors> FactorsOf(const TwoFactorParameters& parameters, const MonthlyRates& rates);

// How far each fitted factor could be from the truth: its standard error, were each rate to err as
// the residuals do, and by at least a few percent. `factors` are those of the rates.
Factors ErrorsOf(const TwoFactorParameters& parameters, const MonthlyRates& rates,
                 const Factors& factors);

}  // namespace volmon
