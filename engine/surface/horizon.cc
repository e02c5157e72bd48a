#include "engine/surface/horizon.h"

#include <algorithm>
#include <cmath>

namespace volmon {
namespace {

// How far, as a ratio of times, one slice alone may be stretched.
constexpr double kLongestStretch = 2;

}  // namespace

Outcome<HorizonDistribution> AtHorizon(std::span<const Slice> slices, double years, double carry) {
  if (slices.empty()) return NoValue{Status::kTooFewQuotes, "no expiry has enough quotes to fit"};
  const auto after = std::ranges::lower_bound(slices, years, {}, &Slice::years);
  const Slice& far = after == slices.end() ? slices.back() : *after;
  const Slice& near = after == slices.begin() ? far : *std::prev(after);

  HorizonDistribution result{.years = years};
  double far_share = 1;
  double variance = far.law.Variance().value * years / far.years;
  if (&near != &far) {
    far_share = (years - near.years) / (far.years - near.years);
    variance = std::lerp(near.law.Variance().value, far.law.Variance().value, far_share);
  } else if (std::max(years / far.years, far.years / years) > kLongestStretch) {
    return NoValue{Status::kTooFewQuotes, "no fitted expiry is near the horizon"};
  } else if (far.years != years) {
    result.caveat = "expiries lie on only one side of the horizon: the nearest is rescaled";
  }

  const auto blend_in = [&](const Slice& slice, double share) {
    if (share == 0) return;
    const double stretch = std::sqrt(variance / slice.law.Variance().value);
    for (const auto& [weight, law] : slice.law.Rescaled(stretch, carry).parts) {
      result.law.parts.push_back({weight * share, law});
    }
    result.inverse_discount_factor *=
        std::pow(slice.inverse_discount_factor, share * years / slice.years);
  };
  blend_in(near, 1 - far_share);
  blend_in(far, far_share);
  return result;
}

}  // namespace volmon
