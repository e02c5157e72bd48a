#pragma once

#include <optional>
#include <vector>

#include "base/outcome.h"
#include "market/chain.h"
#include "market/units.h"

namespace volmon {

// An out-of-the-money quote, undiscounted and over the forward. The bid may be zero.
struct SmileQuote {
  double k = 0;
  double bid = 0;
  double ask = 0;

  double mid() const { return (bid + ask) / 2; }
};

// One expiry, ready for a fit.
struct SmileQuotes {
  double forward = 0;
  double atm_total_volatility = 0;  // A first estimate from the nearest quotes; zero if none.
  std::vector<SmileQuote> quotes;   // By rising k.
  double lowest_k = 0;              // The range of the quotes that have a bid.
  double highest_k = 0;
  // The slope of total variance below lowest_k, if a neighbour shows it.
  std::optional<double> wing_slope;
  int two_sided = 0;
  bool has_spreads = false;  // False for data that gives only mids.
  int impossible = 0;        // Quotes left out: under their intrinsic value, or over their bound.
};

// The median of the parity forwards at the strikes nearest the money (Schreindorfer 2014,
// appendix A). Nothing if no strike has both a call and a put.
std::optional<double> ParityForward(const Ladder& ladder, double inverse_discount_factor);

SmileQuotes PrepareSmile(const Ladder& ladder, double forward, double inverse_discount_factor);

// Why the expiry cannot be fitted on its own, if it cannot.
std::optional<NoValue> FaultOf(const SmileQuotes& smile);

// What the half spreads of the two-sided quotes add to a swap's rate, or take from it.
struct SwapBands {
  TotalVariance variance;
  TotalVariance skew;
};

SwapBands HalfBand(const SmileQuotes& smile);

}  // namespace volmon
