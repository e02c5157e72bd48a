#include "engine/index/index_checks.h"

#include <algorithm>
#include <cmath>

namespace volmon {
namespace {

// Shares of the variance. They were set on the SPX closes of 2003 to 2015, of traded strikes only:
// beyond the limits, the index was typically over 5% from the official one. Full chains pass
// easily.
constexpr double kNotableTail = 0.06;
constexpr double kLargestFitGap = 0.12;
constexpr double kNotableFitGap = 0.08;
// Real chains with wide spreads reach 0.19.
constexpr double kWidestHalfBand = 0.3;

}  // namespace

Outcome<IndexCaveats> CheckTerms(const IndexTerms& terms, double weight, double largest_tail) {
  const auto blend = [weight](double near, double next) { return near + weight * (next - near); };
  // In an extrapolation one weight is negative, but errors in the two terms need not cancel.
  const auto blend_errors = [weight](double near, double next) {
    return std::abs(1 - weight) * near + std::abs(weight) * next;
  };
  const StripValue& near = terms.near.strip;
  const StripValue& next = terms.next.strip;
  const double variance = blend(near.variance.value, next.variance.value);
  if (!(variance > 0))
    return NoValue{Status::kNoFit, "the two expiries extrapolate to a negative variance"};
  if (blend_errors(near.half_band.value, next.half_band.value) > kWidestHalfBand * variance)
    return NoValue{Status::kTooFewQuotes, "its spreads are too wide for their mids to be prices"};

  const StripFit& near_fit = terms.near.fit();
  const StripFit& next_fit = terms.next.fit();
  const double tail = blend_errors(near_fit.tails.value, next_fit.tails.value);
  if (tail > largest_tail * variance)
    return NoValue{Status::kTooFewQuotes, "its strikes end while prices are still large"};
  if (!near_fit.variance) return near_fit.variance.why();
  if (!next_fit.variance) return next_fit.variance.why();
  const double fit_gap =
      std::abs(variance - blend(near_fit.variance->value, next_fit.variance->value));
  if (fit_gap > kLargestFitGap * variance)
    return NoValue{Status::kNoFit, "it is far from the variance of a smile fitted to its quotes"};

  const RateSource rate_source = std::max(terms.near.term.rate_source, terms.next.term.rate_source);
  IndexCaveats caveats;
  caveats.AddIf(tail > kNotableTail * variance, IndexCaveat::kShortTails);
  caveats.AddIf(fit_gap > kNotableFitGap * variance, IndexCaveat::kOffTheFit);
  caveats.AddIf(weight < 0, IndexCaveat::kExtrapolated);
  caveats.AddIf(near.left_out + next.left_out > 0, IndexCaveat::kQuotesLeftOut);
  caveats.AddIf(rate_source == RateSource::kParity, IndexCaveat::kRateFromParity);
  caveats.AddIf(rate_source == RateSource::kNone, IndexCaveat::kNoRate);
  return caveats;
}

}  // namespace volmon
