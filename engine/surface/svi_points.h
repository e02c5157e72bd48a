#pragma once

#include <vector>

#include "engine/surface/smile_quotes.h"

namespace volmon {

// An implied volatility, annualised and as a decimal.
struct VolatilityPoint {
  double years = 0;
  double k = 0;
  double volatility = 0;
};

// The mids that pass the quote filters of Schreindorfer and Sichert (2023, appendix A): a bid, a
// mid of 0.50 or more, and a volatility over 2%. For an underlying under 500, the least mid is a
// thousandth of the forward.
std::vector<VolatilityPoint> VolatilityPoints(const SmileQuotes& smile, double years);

// The volatility that standardises moneyness. They take the volatility index; this comes near it.
double SviScale(const SmileQuotes& smile, double years);

// Their outlier filter: drops the points with a Cook's distance over 1 in a regression of
// volatility on standardised moneyness and maturity.
void DropInfluentialPoints(std::vector<VolatilityPoint>& points);

}  // namespace volmon
