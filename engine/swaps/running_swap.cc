#include "engine/swaps/running_swap.h"

#include <algorithm>
#include <cmath>

namespace volmon {

Accrual ScheduleOf(const Position& position, const Calendar& calendar, Time now) {
  Accrual accrual{
      .days_per_year = calendar.TradingDaysPerYear(),
      .years_to_start = YearsOf(calendar.SessionOnOrBefore(position.start).close - now),
      .years_to_maturity = YearsOf(calendar.SessionOnOrBefore(position.maturity).close - now)};
  const Session today = calendar.LastOpened(now);
  for (Date date = position.start + Days(1); date <= position.maturity; date += Days(1)) {
    if (!calendar.IsTradingDay(date)) continue;
    ++accrual.total_days;
    if (date < today.date) ++accrual.elapsed_days;
    if (date == today.date)
      accrual.elapsed_days +=
          std::min(Seconds(now - today.open) / Seconds(today.close - today.open), 1.0);
  }
  return accrual;
}

Outcome<SwapMark> MarkSwap(const Position& position, const Accrual& accrual,
                           const SwapCurve* curve) {
  constexpr NoValue kBeyondExpiries{Status::kTooFewQuotes, "no fitted expiry reaches its maturity"};
  const auto values_at = [&](double years) -> Outcome<SwapValues> {
    if (years <= 0) return SwapValues{};
    if (curve == nullptr || years > curve->last_years()) return kBeyondExpiries;
    return curve->FromNowTo(years);
  };
  const Outcome<SwapValues> before = values_at(accrual.years_to_start);
  const Outcome<SwapValues> through = values_at(accrual.years_to_maturity);
  if (!through) return through.why();
  if (!before) return before.why();
  const TotalVariance expected{accrual.variance.value + through->variance.value -
                               before->variance.value};
  const Points mark = expected.Over(accrual.total_days / accrual.days_per_year).points();
  const double variance_notional = position.vega / (2 * position.strike.value);
  return SwapMark{mark,
                  std::exp(-through->rate_times_years) * variance_notional *
                      (mark.squared() - position.strike.squared()),
                  JoinCaveats({before->Caveat(), through->Caveat()})};
}

}  // namespace volmon
