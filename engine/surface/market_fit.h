#pragma once

#include "engine/surface/calendar_bounds.h"
#include "engine/surface/smile_quotes.h"

namespace volmon {

struct MarketFit {
  Mixture law;        // The law of the price at expiry over the forward, so with mean 1.
  int inside = 0;     // The two-sided quotes that it prices within bid and ask.
  double misfit = 0;  // As Misfit gives it.
};

// Prices one expiry as a non-negative mixture of lognormals on a fixed basis: least squares in
// half spreads, with a penalty on roughness and a loss that lets go of wild quotes.
//
// The problem is convex and starts from no earlier fit, so the same quotes give the same digits
// whether or not the moments before them were fitted.
Outcome<MarketFit> FitMarket(const SmileQuotes& smile,
                             const std::vector<CalendarBound>& bounds = {});

// How many of the two-sided quotes a law prices within bid and ask.
int CountInside(const Mixture& law, const SmileQuotes& smile);

}  // namespace volmon
