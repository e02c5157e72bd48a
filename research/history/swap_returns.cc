#include "research/history/swap_returns.h"

#include <cmath>

#include "engine/numerics/regression.h"
#include "engine/realized/floating_legs.h"

namespace volmon {
namespace {

// A price at mids, and what dealing at it costs.
struct Priced {
  double mid = 0;
  double half_spread = 0;
};

Priced VarianceOf(const SwapValues& swap) { return {swap.variance.value, swap.half_band.value}; }
Priced SkewOf(const SwapValues& swap) { return {-swap.skew_swap(), swap.skew_half_band.value}; }

// Where a position opens, in half spreads above the mid.
double SpreadSide(Dealing dealing) {
  if (dealing == Dealing::kLongAtMids) return 0;
  return dealing == Dealing::kLongNet ? 1 : -1;
}

void AddReturn(Date date, const Priced& bought, const Priced& sold, double income, Dealing dealing,
               DailyValues& returns) {
  const double side = SpreadSide(dealing);
  const double outlay = bought.mid + side * bought.half_spread;
  if (!(bought.mid > 0 && outlay > 0) || (side != 0 && bought.half_spread == 0)) return;
  const double gain = income + sold.mid - side * sold.half_spread - outlay;
  returns[date] = (side < 0 ? -gain : gain) / outlay;
}

// A day with no curve joins the next, which the leg's expectation does not mind.
double SkewLegOver(const CurveHistory& curves, const DailyValues& closes, Date from, Date to,
                   int months) {
  double leg = 0;
  std::optional<std::pair<double, double>> last;  // A close, and the entropy contract then.
  for (auto day = curves.find(from); day != curves.end() && day->first <= to; ++day) {
    const double elapsed =
        static_cast<double>((day->first - from).count()) / static_cast<double>((to - from).count());
    const Outcome<SwapValues> left =
        day->second.FromNowTo((months - elapsed) * kMonthYears * (1 - 1e-12));
    if (!left || !closes.contains(day->first)) continue;
    const double close = closes.at(day->first);
    if (last) leg += SkewLeg(std::log(close / last->first), left->entropy.value - last->second);
    last = {close, left->entropy.value};
  }
  return leg;
}

}  // namespace

DailyValues VarianceSwapReturns(std::span<const MonthEnd> ends, int months, Dealing dealing) {
  DailyValues returns;
  for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
    const auto bought = ends[i].Swap(months);
    const auto sold = ends[i + 1].Swap(months - 1);
    if (bought && sold && ends[i + 1].realized)
      AddReturn(ends[i].date, VarianceOf(*bought), VarianceOf(*sold), *ends[i + 1].realized,
                dealing, returns);
  }
  return returns;
}

DailyValues SkewSwapReturns(std::span<const MonthEnd> ends, const CurveHistory& curves,
                            const DailyValues& closes, int months, Dealing dealing) {
  DailyValues returns;
  for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
    const auto bought = ends[i].Swap(months);
    const auto sold = ends[i + 1].Swap(months - 1);
    if (!bought || bought->entropy.value == 0 || !sold || !ends[i + 1].realized) continue;
    AddReturn(ends[i].date, SkewOf(*bought), SkewOf(*sold),
              -SkewLegOver(curves, closes, ends[i].date, ends[i + 1].date, months), dealing,
              returns);
  }
  return returns;
}

DailyValues ForwardReturns(std::span<const MonthEnd> ends, Dealing dealing) {
  DailyValues returns;
  for (std::size_t i = 0; i + 6 < ends.size(); ++i) {
    const auto year = ends[i].Swap(12);
    const auto half = ends[i].Swap(6);
    const auto left = ends[i + 6].Swap(6);
    if (!year || !half || !left) continue;
    const Priced forward{year->variance.value - half->variance.value,
                         year->half_band.value + half->half_band.value};
    AddReturn(ends[i].date, forward, VarianceOf(*left), 0, dealing, returns);
  }
  return returns;
}

std::optional<ReturnSummary> Summarise(const DailyValues& returns, int holding_months) {
  constexpr std::size_t kFewestMonths = 24;
  if (returns.size() < kFewestMonths) return std::nullopt;
  std::vector<double> values;
  for (const auto& [date, value] : returns) values.push_back(value);
  const Regression mean = Regress(values, {}, 2 * (holding_months - 1)).value();
  const double deviation = std::sqrt(Covariance(values, values));
  return ReturnSummary{values.size(), mean.coefficients[0], mean.standard_errors[0], deviation,
                       mean.coefficients[0] / deviation * std::sqrt(12.0 / holding_months)};
}

}  // namespace volmon
