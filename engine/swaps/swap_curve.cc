#include "engine/swaps/swap_curve.h"

#include <algorithm>
#include <cmath>

#include "engine/numerics/pause_point.h"
#include "engine/surface/nearest_expiry.h"

namespace volmon {
namespace {

SwapValues ValuesOf(const Slice& slice) {
  return {.years = slice.years,
          .rate_times_years = std::log(slice.inverse_discount_factor),
          .variance = slice.law.Variance(),
          .downside = slice.law.DownsideVariance(),
          .entropy = slice.law.Entropy(),
          .svix = slice.law.SecondMoment(),
          .half_band = slice.half_band.variance,
          .skew_half_band = slice.half_band.skew,
          .doubts = slice.doubts,
          .provenance = slice.provenance};
}

Outcome<SwapValues> IfFirm(const Outcome<SwapValues>& values) {
  const std::optional<NoValue> fault = values ? values->doubts.Fault() : std::nullopt;
  return fault ? *fault : values;
}

}  // namespace

SwapCurve::SwapCurve(std::span<const Slice> slices) {
  for (const Slice& slice : slices) {
    PausePoint();
    nodes_.push_back(ValuesOf(slice));
  }
}

Outcome<SwapValues> SwapCurve::At(double years) const {
  Outcome<SwapValues> values = IfFirm(Estimate(years));
  if (!values) return values;
  const auto after = std::ranges::lower_bound(nodes_, years, {}, &SwapValues::years);
  if (after->years > years && !AreNear(years, std::prev(after)->years, after->years))
    return kNoExpiryNear;
  return values;
}

Outcome<SwapValues> SwapCurve::FromNowTo(double years) const { return IfFirm(Interpolate(years)); }

Outcome<SwapValues> SwapCurve::Estimate(double years) const {
  return nodes_.size() > 1 && years >= nodes_[1].years ? Interpolate(years) : kNoSuchMonth;
}

Outcome<SwapValues> SwapCurve::Interpolate(double years) const {
  if (years <= 0) return SwapValues{};
  const auto after = std::ranges::lower_bound(nodes_, years, {}, &SwapValues::years);
  if (after == nodes_.end()) return kNoSuchMonth;
  const SwapValues& before = *std::prev(after);
  const double share = (years - before.years) / (after->years - before.years);
  SwapValues values{years, std::lerp(before.rate_times_years, after->rate_times_years, share)};
  for (const auto part : {&SwapValues::variance, &SwapValues::downside, &SwapValues::entropy,
                          &SwapValues::svix, &SwapValues::half_band, &SwapValues::skew_half_band}) {
    (values.*part).value = std::lerp((before.*part).value, ((*after).*part).value, share);
  }
  values.doubts =
      Blend(before.doubts, after->doubts, share * after->variance.value / values.variance.value);
  // Over a doubling of maturity this allows 2% in the middle. An event between them can be more.
  constexpr double kBendOverLogMaturity = 0.12;
  if (before.years > 0)
    values.bend_doubt =
        kBendOverLogMaturity * share * (1 - share) * std::log(after->years / before.years);
  values.provenance = share < 1 ? after->provenance.With(before.provenance) : after->provenance;
  return values;
}

}  // namespace volmon
