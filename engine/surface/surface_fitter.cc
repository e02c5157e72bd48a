#include "engine/surface/surface_fitter.h"

#include <algorithm>
#include <utility>

#include "engine/numerics/median.h"
#include "engine/numerics/pause_point.h"
#include "engine/surface/put_wing.h"
#include "engine/surface/svi_fallback.h"

namespace volmon {
namespace {

constexpr NoValue kOutOfLine{Status::kNoFit, "its prices are out of line with the other expiries'"};

const Outcome<MarketFit>& FitBetween(ExpiryWork& work, const Slice* shorter, const Slice* longer) {
  if (!work.alone) work.alone = FitMarket(work.smile);
  const Outcome<MarketFit>& alone = *work.alone;
  if (!alone) return alone;
  std::vector<CalendarBound> bounds = CalendarBounds(work.smile, shorter, longer);
  if (bounds.empty()) return alone;
  if (bounds == work.bounds) return work.bounded;
  work.bounded = Obeys(alone->law, bounds) ? alone : FitMarket(work.smile, bounds);
  // If the bounds cost many quotes, then its own prices cross those of a better-quoted expiry.
  if (!work.bounded || 4 * work.bounded->inside < 3 * alone->inside) work.bounded = kOutOfLine;
  work.bounds = std::move(bounds);
  return work.bounded;
}

// Gives each sound expiry the wing of the nearest one in time that is quoted much further down.
void ShareWings(const std::vector<FittedExpiry>& expiries, const std::vector<std::size_t>& sound) {
  constexpr double kFurthestRatio = 1.6;
  std::vector<const FittedExpiry*> donors(sound.size());
  std::ranges::transform(sound, donors.begin(), [&](std::size_t i) { return &expiries[i]; });
  for (const FittedExpiry* expiry : std::vector(donors)) {
    const auto ratio = [&](const FittedExpiry* donor) {
      return std::max(donor->term.years / expiry->term.years,
                      expiry->term.years / donor->term.years);
    };
    std::ranges::sort(donors, {},
                      [&](const FittedExpiry* donor) { return std::pair(ratio(donor), donor); });
    std::optional<double> slope;
    for (std::size_t i = 1; !slope && i < donors.size() && ratio(donors[i]) < kFurthestRatio; ++i) {
      slope = BorrowWingSlope(expiry->work->smile, donors[i]->work->smile);
    }
    ExpiryWork& work = *expiry->work;
    if (std::exchange(work.smile.wing_slope, slope) == slope) continue;
    work.alone.reset();
    work.bounds.clear();
  }
}

// The typical spread, in at-the-money total volatilities.
double Looseness(const SmileQuotes& smile) {
  std::vector<double> spreads;
  for (const SmileQuote& quote : smile.quotes) {
    if (quote.bid > 0) spreads.push_back((quote.ask - quote.bid) / smile.atm_total_volatility);
  }
  return Median(spreads);
}

// The expiries that still need a market fit and can have one, the best quoted first.
std::vector<std::size_t> FittingOrder(std::vector<FittedExpiry>& expiries) {
  std::vector<double> volatilities(expiries.size());
  for (std::size_t i = 0; i < expiries.size(); ++i) {
    if (expiries[i].work && !FaultOf(expiries[i].work->smile))
      volatilities[i] = expiries[i].work->smile.atm_total_volatility;
  }
  const std::vector<bool> is_in_line = LongestConsistentRun(volatilities);
  std::vector<std::size_t> order;
  std::vector<double> looseness(expiries.size());
  for (std::size_t i = 0; i < expiries.size(); ++i) {
    FittedExpiry& expiry = expiries[i];
    if (!expiry.work || expiry.from_svi) continue;
    expiry.slice = FaultOf(expiry.work->smile).value_or(kOutOfLine);
    if (!is_in_line[i]) continue;
    order.push_back(i);
    looseness[i] = Looseness(expiry.work->smile);
  }
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return looseness[i]; });
  return order;
}

// Each expiry is held between its nearest neighbours that are already fitted, so one with wide
// spreads gives way to one with tight ones.
void FitEach(std::vector<FittedExpiry>& expiries) {
  const auto nearest_slice = [&](std::size_t from, std::ptrdiff_t step) -> const Slice* {
    for (std::size_t i = from + step; i < expiries.size(); i += step) {
      if (expiries[i].slice) return &*expiries[i].slice;
    }
    return nullptr;
  };
  const std::vector<std::size_t> order = FittingOrder(expiries);
  ShareWings(expiries, order);
  for (const std::size_t i : order) {
    FittedExpiry& expiry = expiries[i];
    const Outcome<MarketFit>& fit =
        FitBetween(*expiry.work, nearest_slice(i, -1), nearest_slice(i, 1));
    if (!fit) {
      expiry.slice = fit.why();
      continue;
    }
    const SmileQuotes& smile = expiry.work->smile;
    expiry.slice = Slice{expiry.term.years, expiry.term.inverse_discount_factor,
                         smile.forward,     fit->law,
                         smile.lowest_k,    smile.highest_k,
                         HalfBand(smile)};
    expiry.inside = fit->inside;
  }
}

}  // namespace

std::vector<ForwardPoint> ForwardsOf(std::span<const FittedExpiry> expiries) {
  std::vector<ForwardPoint> forwards;
  for (const FittedExpiry& expiry : expiries) {
    if (expiry.work)
      forwards.push_back(
          {expiry.term.years, expiry.term.inverse_discount_factor, expiry.work->smile.forward});
  }
  return forwards;
}

Outcome<HorizonDistribution> FittedSurface::LawAt(double years) const {
  Outcome<HorizonDistribution> law = AtHorizon(slices, years, CarryTo(ForwardsOf(expiries), years));
  if (law && uses_svi) law->caveat = "from the ten-parameter SVI surface, not the market fit";
  return law;
}

std::vector<FittedExpiry> SurfaceFitter::Prepare(const std::vector<FrozenExpiry>& chain,
                                                 std::optional<double> spot) {
  std::vector<ForwardPoint> forwards;
  forwards.reserve(chain.size());
  for (const auto& [time, term, ladder] : chain) {
    forwards.push_back(
        {term.years, term.inverse_discount_factor,
         ladder ? ParityForward(*ladder, term.inverse_discount_factor) : std::nullopt});
  }
  FillForwards(forwards, spot);

  auto earlier = std::exchange(work_, {});
  std::vector<FittedExpiry> expiries;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    PausePoint();
    const auto& [time, term, ladder] = chain[i];
    FittedExpiry& expiry = expiries.emplace_back(FittedExpiry{time, term});
    if (!ladder || !forwards[i].forward) {
      expiry.slice = ladder ? NoValue{Status::kTooFewQuotes, "no strike has both a call and a put"}
                            : NoValue{Status::kStale, "it has no recent quote"};
      continue;
    }
    std::shared_ptr<ExpiryWork>& work = earlier[ladder];
    if (!work || work->inverse_discount_factor != term.inverse_discount_factor ||
        work->smile.forward != *forwards[i].forward) {
      work = std::make_shared<ExpiryWork>(
          ExpiryWork{term.inverse_discount_factor,
                     PrepareSmile(*ladder, *forwards[i].forward, term.inverse_discount_factor)});
    }
    expiry.work = work_[ladder] = work;
  }
  return expiries;
}

FittedSurface SurfaceFitter::Fit(const std::vector<FrozenExpiry>& chain, std::optional<double> spot,
                                 SurfaceMethod method, Reach reach) {
  FittedSurface surface{Prepare(chain, spot)};
  std::optional<Slice> month;
  if (method == SurfaceMethod::kSvi ||
      (method == SurfaceMethod::kAuto && IsSparse(surface.expiries))) {
    month = SlicesFromSvi(surface.expiries, reach);
    surface.uses_svi = month.has_value();
  }
  if (!month || reach == Reach::kEveryExpiry) FitEach(surface.expiries);
  for (const FittedExpiry& expiry : surface.expiries) {
    if (month && expiry.term.years >= month->years) {
      if (expiry.term.years > month->years || !expiry.slice) surface.slices.push_back(*month);
      month.reset();
    }
    if (expiry.slice) surface.slices.push_back(*expiry.slice);
  }
  if (month) surface.slices.push_back(*month);
  return surface;
}

}  // namespace volmon
