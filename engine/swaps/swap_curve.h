#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/outcome.h"
#include "engine/surface/slice.h"

namespace volmon {

inline constexpr int kLongestSwapMonths = 18;

// Fair values of the contracts on one maturity, undiscounted and over its whole life (Kozhan,
// Neuberger and Schneider 2013, as set out in Koeter's dissertation, 1.6.1, 1.6.5 and 3.6.13).
struct SwapValues {
  double years = 0;
  double rate_times_years = 0;
  TotalVariance variance;   // 2 * integral of Q(K) / K^2
  TotalVariance downside;   // Its part from puts.
  TotalVariance entropy;    // 2 * integral of Q(K) / (K F)
  TotalVariance svix;       // 2 * integral of Q(K) / F^2: Martin's measure.
  TotalVariance half_band;  // Zero where quotes have no spread.
  TotalVariance skew_half_band;
  TailDoubts doubts;
  // By what share of itself the variance may leave the straight line between its two expiries.
  double bend_doubt = 0;
  Provenance provenance;

  TotalVariance upside() const { return {variance.value - downside.value}; }
  double skew_swap() const { return 3 * (entropy.value - variance.value); }
  std::string Caveat() const { return JoinCaveats({provenance.Caveat(), doubts.Caveat()}); }
};

inline constexpr NoValue kNoSuchMonth{
    Status::kTooFewQuotes, "months that fitted expiries do not surround are not extrapolated"};

// Swap values by maturity, linear between expiries.
class SwapCurve {
 public:
  // The slices are in order of time.
  explicit SwapCurve(std::span<const Slice> slices);
  explicit SwapCurve(std::span<const SwapValues> values) {
    nodes_.insert(nodes_.end(), values.begin(), values.end());
  }

  // Nothing before the first expiry, after the last, or where the tails decide the swap.
  Outcome<SwapValues> At(double years) const;

  // The same before the first expiry too, from nothing at zero: what is left of a swap in its last
  // days.
  Outcome<SwapValues> FromNowTo(double years) const;

  // As At, whatever the tails are: for saying how much they leave open.
  Outcome<SwapValues> Estimate(double years) const;

  double last_years() const { return nodes_.back().years; }

 private:
  Outcome<SwapValues> Interpolate(double years) const;

  std::vector<SwapValues> nodes_{{}};
};

}  // namespace volmon
