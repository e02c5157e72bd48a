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

  TotalVariance upside() const { return {variance.value - downside.value}; }
  double skew_swap() const { return 3 * (entropy.value - variance.value); }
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

  // Nothing before the first expiry or after the last.
  std::optional<SwapValues> At(double years) const;

  // Also before the first expiry, from nothing at zero: what is left of a swap in its last days.
  std::optional<SwapValues> FromNowTo(double years) const;

 private:
  std::vector<SwapValues> nodes_{{}};
};

}  // namespace volmon
