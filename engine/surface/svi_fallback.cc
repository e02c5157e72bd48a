#include "engine/surface/svi_fallback.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "engine/surface/black.h"
#include "engine/surface/nearest_expiry.h"
#include "engine/surface/svi_quotes.h"
#include "engine/surface/term_structure.h"

namespace volmon {
namespace {

// Without spreads the market fit cannot tell noise from shape, so it needs many more quotes.
constexpr int kEnoughQuotes = 15;
constexpr int kEnoughMids = 150;

constexpr std::chrono::days kShortestOnSurface{8};
constexpr std::chrono::days kLongestOnSurface{120};
// An expiry says something of the surface within this ratio of its maturity.
constexpr double kNearbyRatio = 2.1;

// The surface serves an expiry unless its misfit is this much above the market fit's, which has
// many more parameters.
constexpr double kMisfitAllowance = 0.02;

// Between two expiries, its variance at these z may leave their straight line by this share.
constexpr std::array kStraightAtZ{-2.0, 0.0, 1.0};
constexpr double kMostBend = 0.04;

bool IsOnSurface(const FittedExpiry& expiry) {
  if (!expiry.work || expiry.work->smile.two_sided == 0) return false;
  const bool is_thin = FaultOf(expiry.work->smile).has_value();
  return (expiry.is_sound || is_thin) && expiry.term.years >= YearsOf(kShortestOnSurface) &&
         expiry.term.years <= YearsOf(kLongestOnSurface);
}

// The expiry on the surface that is nearest 30 days: a sound one, if there is any.
const FittedExpiry* NearestToMonth(std::span<const FittedExpiry> expiries) {
  const auto nearest = std::ranges::min_element(expiries, {}, [](const FittedExpiry& expiry) {
    return std::tuple(!IsOnSurface(expiry), !expiry.is_sound,
                      MaturityRatio(expiry.term.years, kMonthYears));
  });
  return nearest != expiries.end() && IsOnSurface(*nearest) ? &*nearest : nullptr;
}

// Says where a fitted surface may stand in for the market fit, and makes its slices.
class StandIn {
 public:
  StandIn(const SviSurface& surface, std::span<const FittedExpiry> expiries, SurfaceMethod method)
      : surface_(surface), method_(method) {
    for (const FittedExpiry& expiry : expiries) {
      if (IsOnSurface(expiry)) members_.push_back(&expiry);
    }
  }

  // Whether it prices the expiry's quotes and, if those are few, its neighbours' too.
  bool Serves(const FittedExpiry& expiry) const {
    const double years = expiry.term.years;
    return IsOnSurface(expiry) && years >= surface_.first_years && years <= surface_.last_years &&
           Prices(expiry) && (expiry.is_sound || ServesAround(years));
  }

  // Whether it prices the nearest sound expiry on each side, or every thin one if none is sound.
  bool ServesAround(double years) const {
    const FittedExpiry* shorter = nullptr;
    const FittedExpiry* longer = nullptr;
    for (const FittedExpiry* member : members_) {
      if (member->is_sound && member->term.years <= years) shorter = member;
      if (member->is_sound && member->term.years >= years && longer == nullptr) longer = member;
    }
    if (!IsStraightAt(years)) return false;
    const auto is_priced = [&](const FittedExpiry* expiry) {
      return expiry == nullptr || Prices(*expiry);
    };
    if (shorter == nullptr && longer == nullptr) return std::ranges::all_of(members_, is_priced);
    return is_priced(shorter) && is_priced(longer);
  }

  // `like` gives the spreads, and the strikes over which the slice bounds its neighbours. Beyond
  // those the surface is only an extrapolation.
  std::optional<Slice> SliceAt(const ForwardPoint& point, const FittedExpiry& like) const {
    const SmileQuotes quotes = QuotesFromSurface(surface_, point.years, *point.forward);
    const Outcome<MarketFit> mixture = FitMarket(quotes);
    if (!mixture) return std::nullopt;
    LogRange quoted = QuotedAt(point.years);
    quoted = {std::max(quoted.low, quotes.lowest_k), std::min(quoted.high, quotes.highest_k)};
    const SmileQuotes& smile = like.work->smile;
    const double share = point.years / like.term.years;
    const std::span<const SmileQuote> offers =
        share == 1 ? smile.quotes : std::span<const SmileQuote>();
    return Slice{.years = point.years,
                 .inverse_discount_factor = point.inverse_discount_factor,
                 .forward = *point.forward,
                 .law = mixture->law,
                 .lowest_k = std::clamp(smile.lowest_k, quotes.lowest_k, 0.0),
                 .highest_k = std::clamp(smile.highest_k, 0.0, quotes.highest_k),
                 .half_band = {{share * smile.half_band.variance.value},
                               {share * smile.half_band.skew.value}},
                 .quoted = quoted,
                 .doubts = DoubtsOf(mixture->law, quoted.low, quoted.high, offers),
                 .provenance = {true, like.term.rate_source}};
  }

 private:
  bool Prices(const FittedExpiry& expiry) const {
    const Svi svi = surface_.At(expiry.term.years);
    const double s = surface_.volatility * std::sqrt(expiry.term.years);
    const double misfit = Misfit(expiry.work->smile, [&](double k) {
      return BlackPrice(k, s * std::sqrt(svi.Level(k / s)));
    });
    if (!(misfit <= kWorstMisfit)) return false;
    if (misfit <= kMisfitAllowance || !expiry.is_sound || method_ == SurfaceMethod::kSvi)
      return true;
    const Outcome<MarketFit>& market = expiry.work->FitAlone();
    return !market || misfit <= market->misfit + kMisfitAllowance;
  }

  // Whether its total variance runs nearly straight between the expiries around this maturity.
  // Parameters that are linear in maturity do not ensure that.
  bool IsStraightAt(double years) const {
    const auto years_of = [](const FittedExpiry* member) { return member->term.years; };
    const auto after = std::ranges::lower_bound(members_, years, {}, years_of);
    if (after == members_.begin() || after == members_.end()) return true;
    const double shorter = years_of(*std::prev(after));
    const double longer = years_of(*after);
    return std::ranges::all_of(kStraightAtZ, [&](double z) {
      const auto variance_at = [&](double at) { return at * surface_.At(at).Level(z); };
      const double straight = std::lerp(variance_at(shorter), variance_at(longer),
                                        (years - shorter) / (longer - shorter));
      return std::abs(variance_at(years) / straight - 1) <= kMostBend;
    });
  }

  // The k that nearby expiries quote, scaled to this maturity.
  LogRange QuotedAt(double years) const {
    LogRange quoted{0, 0};
    for (const FittedExpiry* member : members_) {
      if (MaturityRatio(member->term.years, years) > kNearbyRatio) continue;
      const double scale = std::sqrt(years / member->term.years);
      quoted.low = std::min(quoted.low, scale * member->work->smile.lowest_k);
      quoted.high = std::max(quoted.high, scale * member->work->smile.highest_k);
    }
    return quoted;
  }

  SviSurface surface_;
  SurfaceMethod method_;
  std::vector<const FittedExpiry*> members_;
};

std::optional<Slice> MonthFrom(const StandIn& stand_in, std::span<const FittedExpiry> expiries) {
  const FittedExpiry& nearest = *NearestToMonth(expiries);
  if (MaturityRatio(nearest.term.years, kMonthYears) > kFurthestExpiryRatio ||
      !stand_in.ServesAround(kMonthYears))
    return std::nullopt;
  std::vector<ForwardPoint> forwards = ForwardsOf(expiries);
  forwards.push_back({kMonthYears, std::pow(nearest.term.inverse_discount_factor,
                                            kMonthYears / nearest.term.years)});
  FillForwards(forwards, std::nullopt);
  std::optional<Slice> month = stand_in.SliceAt(forwards.back(), nearest);
  return month && !month->doubts.Fault() ? month : std::nullopt;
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
    if (!expiry.work || expiry.term.years < YearsOf(kShortestOnSurface) ||
        expiry.term.years > 2 * kMonthYears)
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

std::optional<Slice> SlicesFromSvi(std::span<FittedExpiry> expiries, SurfaceMethod method,
                                   Reach reach) {
  const Outcome<SviSurfaceFit> fit = FitSurfaceThrough(expiries);
  if (!fit) return std::nullopt;
  const StandIn stand_in(fit->surface, expiries, method);
  std::optional<Slice> month = MonthFrom(stand_in, expiries);
  if (month && reach == Reach::kMonth) return month;
  const Slice* shorter = nullptr;
  for (FittedExpiry& expiry : expiries) {
    if (!stand_in.Serves(expiry)) continue;
    const SmileQuotes& smile = expiry.work->smile;
    std::optional<Slice> slice = stand_in.SliceAt(
        {expiry.term.years, expiry.term.inverse_discount_factor, smile.forward}, expiry);
    if (!slice) continue;
    // The surface itself does not rule out calendar arbitrage.
    const bool is_before_month = month && slice->years < month->years;
    if (month && !is_before_month && (shorter == nullptr || shorter->years < month->years))
      shorter = &*month;
    if (!Obeys(slice->law, CalendarBounds(smile, shorter, is_before_month ? &*month : nullptr)))
      continue;
    expiry.inside = CountInside(slice->law, smile);
    expiry.slice = std::move(*slice);
    shorter = &*expiry.slice;
  }
  return month;
}

}  // namespace volmon
