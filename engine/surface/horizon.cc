#include "engine/surface/horizon.h"

#include <algorithm>
#include <cmath>

#include "engine/surface/nearest_expiry.h"

namespace volmon {

Outcome<HorizonDistribution> AtHorizon(std::span<const Slice> slices, double years, double carry) {
  if (slices.empty()) return NoValue{Status::kTooFewQuotes, "no expiry has enough quotes to fit"};
  const auto after = std::ranges::lower_bound(slices, years, {}, &Slice::years);
  const Slice& far = after == slices.end() ? slices.back() : *after;
  const Slice& near = after == slices.begin() ? far : *std::prev(after);
  if (!AreNear(years, near.years, far.years)) return kNoExpiryNear;

  HorizonDistribution result{.years = years};
  std::string_view one_sided;
  double far_share = 1;
  double variance = far.law.Variance().value * years / far.years;
  if (&near != &far) {
    far_share = (years - near.years) / (far.years - near.years);
    variance = std::lerp(near.law.Variance().value, far.law.Variance().value, far_share);
  } else if (far.years != years) {
    one_sided = "expiries lie on only one side of the horizon: the nearest is rescaled";
  }

  result.quoted = {std::log(carry), std::log(carry)};
  const auto blend_in = [&](const Slice& slice, double share) {
    if (share == 0) return;
    const double stretch = std::sqrt(variance / slice.law.Variance().value);
    for (const auto& [weight, law] : slice.law.Rescaled(stretch, carry).parts) {
      result.law.parts.push_back({weight * share, law});
    }
    result.inverse_discount_factor *=
        std::pow(slice.inverse_discount_factor, share * years / slice.years);
    result.quoted.low += share * stretch * slice.quoted.low;
    result.quoted.high += share * stretch * slice.quoted.high;
    result.provenance = result.provenance.With(slice.provenance);
  };
  blend_in(near, 1 - far_share);
  blend_in(far, far_share);
  result.doubts = Blend(near.doubts, far.doubts, far_share);
  result.caveat = JoinCaveats({one_sided, result.provenance.Caveat()});
  return result;
}

}  // namespace volmon
