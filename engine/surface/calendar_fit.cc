#include "engine/surface/calendar_fit.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "engine/numerics/median.h"
#include "engine/numerics/pause_point.h"
#include "engine/surface/nearest_expiry.h"
#include "engine/surface/wing_quotes.h"

namespace volmon {
namespace {

constexpr NoValue kOutOfLine{Status::kNoFit, "its prices are out of line with the other expiries'"};

// A fit that keeps under this share of its quotes inside the spread once it is bounded has prices
// that cross those of a better-quoted expiry.
constexpr double kLeastShareKeptInside = 0.75;

// An expiry lends its wing to those within this ratio of its maturity, if it is quoted this many
// times as far down as they are.
constexpr double kFurthestDonor = 2;
constexpr double kDonorDepth = 1.2;
// However deep the lender is, this share of the doubt of the tail remains.
constexpr double kLeastDoubtShare = 0.25;

// A swap that must give way rises by at least this share of the rise in at-the-money variance.
constexpr double kLeastVarianceRise = 0.5;

const Outcome<MarketFit>& FitWithin(std::vector<CalendarBound> bounds, ExpiryWork& work,
                                    BoundedFit& kept) {
  const Outcome<MarketFit>& alone = work.FitAlone();
  if (!alone || bounds.empty()) return alone;
  if (bounds == kept.bounds) return kept.fit;
  kept.fit = Obeys(alone->law, bounds) ? alone : FitMarket(work.smile, bounds);
  if (!kept.fit || kept.fit->inside < kLeastShareKeptInside * alone->inside) kept.fit = kOutOfLine;
  kept.bounds = std::move(bounds);
  return kept.fit;
}

// The bounds that the nearest fitted expiry on either side sets to the prices of the i-th.
std::vector<CalendarBound> BoundsOn(std::span<const FittedExpiry> expiries, std::size_t i) {
  const auto nearest_slice = [&](std::ptrdiff_t step) -> const Slice* {
    for (std::size_t j = i + step; j < expiries.size(); j += step) {
      if (expiries[j].slice) return &*expiries[j].slice;
    }
    return nullptr;
  };
  return CalendarBounds(expiries[i].work->smile, nearest_slice(-1), nearest_slice(1));
}

void Adopt(const Outcome<MarketFit>& fit, FittedExpiry& expiry) {
  if (!fit) {
    expiry.slice = fit.why();
    return;
  }
  const SmileQuotes& smile = expiry.work->smile;
  expiry.slice = Slice{.years = expiry.term.years,
                       .inverse_discount_factor = expiry.term.inverse_discount_factor,
                       .forward = smile.forward,
                       .law = fit->law,
                       .lowest_k = smile.lowest_k,
                       .highest_k = smile.highest_k,
                       .half_band = smile.half_band,
                       .quoted = {smile.lowest_k, smile.highest_k},
                       .doubts = DoubtsOf(fit->law, smile.lowest_k, smile.highest_k, smile.quotes,
                                          expiry.put_doubt_share),
                       .provenance = {.rate_source = expiry.term.rate_source}};
  expiry.inside = fit->inside;
}

// The typical spread, in at-the-money total volatilities.
double Looseness(const SmileQuotes& smile) {
  std::vector<double> spreads;
  spreads.reserve(smile.quotes.size());
  for (const SmileQuote& quote : smile.quotes) {
    if (quote.bid > 0) spreads.push_back((quote.ask - quote.bid) / smile.atm_total_volatility);
  }
  return Median(spreads);
}

// The places of the expiries that `rank_of` gives a rank, the lowest rank first.
template <typename RankOf>
std::vector<std::size_t> OrderBy(std::span<const FittedExpiry> expiries, RankOf rank_of) {
  std::vector<std::pair<double, std::size_t>> ranks;
  for (std::size_t i = 0; i < expiries.size(); ++i) {
    if (const std::optional<double> rank = rank_of(expiries[i])) ranks.emplace_back(*rank, i);
  }
  std::ranges::sort(ranks);
  std::vector<std::size_t> order(ranks.size());
  std::ranges::transform(ranks, order.begin(), [](const auto& rank) { return rank.second; });
  return order;
}

// The bounds on a slice's total variance from the settled slices around it, either of which may be
// null.
std::vector<CalendarBound> VarianceBounds(const Slice& slice, const Slice* shorter,
                                          const Slice* longer) {
  const auto atm_variance = [](const Slice& of) {
    return 2 * std::numbers::pi * std::pow(of.law.Price(0), 2);
  };
  const auto rise = [&](const Slice& from, const Slice& to) {
    return kLeastVarianceRise * std::max(atm_variance(to) - atm_variance(from), 0.0);
  };
  const double floor = shorter != nullptr ? shorter->law.Variance().value : 0;
  const double cap = longer != nullptr ? longer->law.Variance().value : HUGE_VAL;
  const double room = (cap - floor) / 3;  // The two rises must leave a gap between them.
  std::vector<CalendarBound> bounds;
  if (shorter != nullptr)
    bounds.push_back({std::nullopt, floor + std::min(rise(*shorter, slice), room), 1});
  if (longer != nullptr)
    bounds.push_back({std::nullopt, cap - std::min(rise(slice, *longer), room), -1});
  return bounds;
}

}  // namespace

void MarkSoundExpiries(std::span<FittedExpiry> expiries) {
  std::vector<double> volatilities(expiries.size());
  for (std::size_t i = 0; i < expiries.size(); ++i) {
    if (!expiries[i].work) continue;
    const std::optional<NoValue> fault = FaultOf(expiries[i].work->smile);
    expiries[i].slice = fault.value_or(kOutOfLine);
    if (!fault) volatilities[i] = expiries[i].work->smile.atm_total_volatility;
  }
  const std::vector<bool> is_in_line = LongestConsistentRun(volatilities);
  for (std::size_t i = 0; i < expiries.size(); ++i) expiries[i].is_sound = is_in_line[i];
}

void ShareWings(std::span<FittedExpiry> expiries) {
  const std::vector<std::size_t> deepest_first = OrderBy(expiries, [](const FittedExpiry& expiry) {
    return expiry.is_sound ? std::optional(-PutDepth(expiry.work->smile)) : std::nullopt;
  });
  for (const std::size_t i : deepest_first) {
    PausePoint();
    ExpiryWork& work = *expiries[i].work;
    const SmileQuotes* donor = nullptr;
    double least_ratio = kFurthestDonor;
    for (const std::size_t j : deepest_first) {
      const SmileQuotes& other = expiries[j].work->smile;
      if (PutDepth(other) < kDonorDepth * PutDepth(work.smile)) break;
      const double ratio = MaturityRatio(expiries[i].term.years, expiries[j].term.years);
      if (ratio >= least_ratio) continue;
      least_ratio = ratio;
      donor = &other;
    }
    if (donor != nullptr)
      expiries[i].put_doubt_share =
          std::max(PutDepth(work.smile) / PutDepth(*donor), kLeastDoubtShare);
    std::vector<SmileQuote> wing = PutWing(work.smile, donor);
    if (wing == work.smile.put_wing) continue;
    work.smile.put_wing = std::move(wing);
    work.alone.reset();
    work.between_prices = {};
    work.between_variances = {};
  }
}

void FitEach(std::span<FittedExpiry> expiries) {
  const std::vector<std::size_t> tightest_first = OrderBy(expiries, [](const FittedExpiry& expiry) {
    return expiry.is_sound && !expiry.slice ? std::optional(Looseness(expiry.work->smile))
                                            : std::nullopt;
  });
  for (const std::size_t i : tightest_first) {
    ExpiryWork& work = *expiries[i].work;
    Adopt(FitWithin(BoundsOn(expiries, i), work, work.between_prices), expiries[i]);
  }
}

void OrderVariances(std::span<FittedExpiry> expiries, const Slice* fixed) {
  std::multimap<double, const Slice*> settled;  // By years.
  if (fixed != nullptr) settled.emplace(fixed->years, fixed);
  const std::vector<std::size_t> firmest_first = OrderBy(expiries, [](const FittedExpiry& expiry) {
    return expiry.slice ? std::optional(expiry.slice->doubts.below + expiry.slice->doubts.above)
                        : std::nullopt;
  });
  for (const std::size_t i : firmest_first) {
    FittedExpiry& expiry = expiries[i];
    const auto after = settled.upper_bound(expiry.term.years);
    const Slice* shorter = after == settled.begin() ? nullptr : std::prev(after)->second;
    const Slice* longer = after == settled.end() ? nullptr : after->second;
    const double variance = expiry.slice->law.Variance().value;
    const bool is_in_order = (shorter == nullptr || variance >= shorter->law.Variance().value) &&
                             (longer == nullptr || variance <= longer->law.Variance().value);
    if (!is_in_order && !expiry.is_sound) {
      expiry.slice = kOutOfLine;
    } else if (!is_in_order) {
      std::vector<CalendarBound> bounds = BoundsOn(expiries, i);
      for (const CalendarBound& bound : VarianceBounds(*expiry.slice, shorter, longer))
        bounds.push_back(bound);
      Adopt(FitWithin(std::move(bounds), *expiry.work, expiry.work->between_variances), expiry);
    }
    if (expiry.slice) settled.emplace(expiry.term.years, &*expiry.slice);
  }
}

}  // namespace volmon
