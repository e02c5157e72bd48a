#include "engine/swaps/swap_curve.h"

#include <algorithm>
#include <cmath>

#include "engine/numerics/normal.h"
#include "engine/numerics/pause_point.h"

namespace volmon {
namespace {

// Each integral over strikes is the expectation of a payoff in x = S/F, which a lognormal has in
// closed form: 2 (x - 1 - ln x), the same below 1, 2 (x ln x - x + 1), and (x - 1)^2.
SwapValues ValuesOf(const Slice& slice) {
  SwapValues values{.years = slice.years,
                    .rate_times_years = std::log(slice.inverse_discount_factor),
                    .variance = slice.law.Variance(),
                    .half_band = slice.half_band.variance,
                    .skew_half_band = slice.half_band.skew};
  for (const auto& [weight, law] : slice.law.parts) {
    const double variance = law.width * law.width;
    const double centre = law.log_mean - variance / 2;
    const double z = -centre / law.width;
    values.downside.value += 2 * weight *
                             (law.mean * NormalCdf(z - law.width) - (1 + centre) * NormalCdf(z) +
                              law.width * NormalPdf(z));
    values.entropy.value += 2 * weight * (law.mean * (centre + variance - 1) + 1);
    values.svix.value +=
        weight * (law.mean * law.mean * std::expm1(variance) + std::pow(law.mean - 1, 2));
  }
  return values;
}

}  // namespace

SwapCurve::SwapCurve(std::span<const Slice> slices) {
  for (const Slice& slice : slices) {
    PausePoint();
    nodes_.push_back(ValuesOf(slice));
  }
}

std::optional<SwapValues> SwapCurve::At(double years) const {
  return nodes_.size() > 1 && years >= nodes_[1].years ? FromNowTo(years) : std::nullopt;
}

std::optional<SwapValues> SwapCurve::FromNowTo(double years) const {
  if (years <= 0) return SwapValues{};
  const auto after = std::ranges::lower_bound(nodes_, years, {}, &SwapValues::years);
  if (after == nodes_.end()) return std::nullopt;
  const SwapValues& before = *std::prev(after);
  const double share = (years - before.years) / (after->years - before.years);
  SwapValues values{years, std::lerp(before.rate_times_years, after->rate_times_years, share)};
  for (const auto part : {&SwapValues::variance, &SwapValues::downside, &SwapValues::entropy,
                          &SwapValues::svix, &SwapValues::half_band, &SwapValues::skew_half_band}) {
    (values.*part).value = std::lerp((before.*part).value, ((*after).*part).value, share);
  }
  return values;
}

}  // namespace volmon
