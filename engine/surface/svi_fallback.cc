#include "engine/surface/svi_fallback.h"

#include <algorithm>
#include <cmath>

#include "engine/surface/svi_quotes.h"
#include "engine/surface/term_structure.h"

namespace volmon {
namespace {

// Without spreads the market fit cannot tell noise from shape, so it needs many more quotes.
constexpr int kEnoughQuotes = 15;
constexpr int kEnoughMids = 150;

bool IsOnSurface(const FittedExpiry& expiry) {
  return expiry.work && expiry.work->smile.atm_total_volatility > 0 &&
         expiry.term.years >= YearsOf(Days(8)) && expiry.term.years <= YearsOf(Days(120));
}

const FittedExpiry* NearestToMonth(std::span<const FittedExpiry> expiries) {
  const auto distance = [](const FittedExpiry& expiry) {
    const bool is_good = IsOnSurface(expiry) && !FaultOf(expiry.work->smile);
    return std::pair(
        !is_good, IsOnSurface(expiry) ? std::abs(std::log(expiry.term.years / kMonthYears)) : 1e9);
  };
  const auto nearest = std::ranges::min_element(expiries, {}, distance);
  return nearest != expiries.end() && IsOnSurface(*nearest) ? &*nearest : nullptr;
}

}  // namespace

bool IsSparse(std::span<const FittedExpiry> expiries) {
  const auto is_dense = [](const FittedExpiry& expiry) {
    return expiry.work && !FaultOf(expiry.work->smile) &&
           expiry.work->smile.two_sided >=
               (expiry.work->smile.has_spreads ? kEnoughQuotes : kEnoughMids);
  };
  // One thin expiry among full ones is left out or fitted as it is; it does not make a chain
  // sparse.
  int near = 0;
  int dense = 0;
  for (const FittedExpiry& expiry : expiries) {
    if (!expiry.work || expiry.term.years < YearsOf(Days(8)) || expiry.term.years > 2 * kMonthYears)
      continue;
    ++near;
    dense += is_dense(expiry) ? 1 : 0;
  }
  return 2 * dense < near;
}

Outcome<SviSurfaceFit> FitSurfaceThrough(std::span<const FittedExpiry> expiries) {
  const FittedExpiry* nearest = NearestToMonth(expiries);
  if (nearest == nullptr)
    return NoValue{Status::kTooFewQuotes, "no expiry of 8 to 120 days has quotes"};
  std::vector<VolatilityPoint> points;
  for (const FittedExpiry& expiry : expiries) {
    if (!IsOnSurface(expiry)) continue;
    const std::vector<VolatilityPoint> more =
        VolatilityPoints(expiry.work->smile, expiry.term.years);
    points.insert(points.end(), more.begin(), more.end());
  }
  DropInfluentialPoints(points);
  return FitSviSurface(points, SviScale(nearest->work->smile, nearest->term.years), kMonthYears);
}

std::optional<Slice> SlicesFromSvi(std::span<FittedExpiry> expiries, Reach reach) {
  const Outcome<SviSurfaceFit> fit = FitSurfaceThrough(expiries);
  const FittedExpiry* nearest = NearestToMonth(expiries);
  if (!fit || std::max(nearest->term.years / kMonthYears, kMonthYears / nearest->term.years) > 2.1)
    return std::nullopt;
  const SviSurface& surface = fit->surface;
  const auto slice_at = [&](double years, double inverse_discount_factor,
                            double forward) -> std::optional<Slice> {
    const SmileQuotes quotes = QuotesFromSurface(surface, years, forward);
    const Outcome<MarketFit> mixture = FitMarket(quotes);
    if (!mixture) return std::nullopt;
    return Slice{years,        inverse_discount_factor, forward,
                 mixture->law, quotes.lowest_k,         quotes.highest_k};
  };

  std::vector<ForwardPoint> forwards = ForwardsOf(expiries);
  const ForwardPoint& point = forwards.emplace_back(ForwardPoint{
      kMonthYears,
      std::pow(nearest->term.inverse_discount_factor, kMonthYears / nearest->term.years)});
  FillForwards(forwards, std::nullopt);
  std::optional<Slice> month = slice_at(kMonthYears, point.inverse_discount_factor, *point.forward);
  if (!month || reach == Reach::kMonth) return month;
  const SwapBands band = HalfBand(nearest->work->smile);
  const double share = kMonthYears / nearest->term.years;
  month->half_band = {{share * band.variance.value}, {share * band.skew.value}};

  for (FittedExpiry& expiry : expiries) {
    if (!IsOnSurface(expiry) || expiry.term.years < surface.first_years ||
        expiry.term.years > surface.last_years)
      continue;
    const SmileQuotes& smile = expiry.work->smile;
    std::optional<Slice> slice =
        slice_at(expiry.term.years, expiry.term.inverse_discount_factor, smile.forward);
    if (!slice) continue;
    // Beyond the quotes the surface is only an extrapolation, and must not be a floor for others.
    slice->lowest_k = std::clamp(smile.lowest_k, slice->lowest_k, 0.0);
    slice->highest_k = std::clamp(smile.highest_k, 0.0, slice->highest_k);
    slice->half_band = HalfBand(smile);
    expiry.inside = CountInside(slice->law, smile);
    expiry.slice = *slice;
    expiry.from_svi = true;
    if (&expiry == nearest) {
      month->lowest_k = slice->lowest_k;
      month->highest_k = slice->highest_k;
    }
  }
  return month;
}

}  // namespace volmon
