#pragma once

#include <cmath>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/numerics/regression.h"
#include "research/history/market_history.h"

namespace volmon {

// Koeter's dissertation, 1.2 and 1.3, for one maturity.
struct DiscountMaturity {
  double rho = 0;  // The weight of next month's swap rate in the log return: his table 1.2.

  // (1.11) and (1.12): the log swap rate as a predictor of variance, and of returns.
  std::optional<Regression> variance;
  std::optional<Regression> returns;

  // (1.17): the variance of the log swap rate, and the shares of it from the VAR's expected
  // variance, from the discount rate, and from the two together. These, and what follows, are only
  // for
  // the maturities in the VAR.
  double spread = NAN;
  double from_expectations = NAN;
  double from_discount = NAN;
  double from_both = NAN;

  std::vector<double> weights;  // As in DiscountParameters.
  DailyValues expected;         // The log of an annualised variance.
  DailyValues discount;
};

struct DiscountFit {
  // (1.13): next month's log variance, two components and perhaps the default spread, on this
  // month's.
  std::vector<Regression> var;
  std::map<int, DiscountMaturity> maturities;  // From 1 month to the longest.
  double last_spread = 0;
};

// The VAR takes the maturities up to 12 months that nine in ten month ends have. `default_spread`
// may be empty. Throws Error if they are under three, or the months too few.
DiscountFit FitDiscountRates(std::span<const MonthEnd> ends, const DailyValues& default_spread);

}  // namespace volmon
