#pragma once

#include <functional>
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
  double total_volatility = 0;  // That of the mid. Zero without a bid.

  double mid() const { return (bid + ask) / 2; }
  double half_spread() const { return (ask - bid) / 2; }
  bool operator==(const SmileQuote&) const = default;
};

// What the half spreads of the two-sided quotes add to a swap's rate, or take from it.
struct SwapBands {
  TotalVariance variance;
  TotalVariance skew;
};

// One expiry, ready for a fit.
struct SmileQuotes {
  double forward = 0;
  double atm_total_volatility = 0;  // A first estimate from the nearest quotes; zero if none.
  std::vector<SmileQuote> quotes;   // By rising k.
  double lowest_k = 0;              // The range of the quotes that have a bid.
  double highest_k = 0;
  // Made-up quotes beyond that range: see wing_quotes.h.
  std::vector<SmileQuote> put_wing;
  std::vector<SmileQuote> call_wing;
  int two_sided = 0;
  bool has_spreads = false;  // False for data that gives only mids.
  int rejected = 0;  // Quotes left out as impossible, or as out of line with their neighbours.
  SwapBands half_band;
};

SmileQuotes PrepareSmile(const Ladder& ladder, double forward, double inverse_discount_factor);

// Why the expiry cannot be fitted on its own, if it cannot.
std::optional<NoValue> FaultOf(const SmileQuotes& smile);

// How far fitted prices lie outside the two-sided quotes, as a share of the sum of their mids.
double Misfit(const SmileQuotes& smile, const std::function<double(double k)>& price_at);

// A fit whose misfit is over this does not describe the quotes.
inline constexpr double kWorstMisfit = 0.08;

}  // namespace volmon
