#include "engine/swaps/daily_returns.h"

#include <cmath>

#include "engine/realized/floating_legs.h"

namespace volmon {

DailyReturns::Entry DailyReturns::On(Date date) const {
  const auto found = days_.find(date);
  return found == days_.end() ? Entry{} : found->second;
}

Outcome<TotalVariance> DailyReturns::Accrued(const Calendar& calendar, Date start, Date last,
                                             bool last_is_open,
                                             std::optional<double> so_far) const {
  constexpr int kMostMissing = 3;  // One return may span this many days without a close.
  constexpr NoValue kHole{Status::kWarmingUp,
                          "closes are missing since its start: give --history with a close column"};
  TotalVariance sum;
  std::optional<double> anchor = On(start).close;
  int missing = 0;
  for (Date date = start + Days(1); date <= last; date += Days(1)) {
    if (!calendar.IsTradingDay(date)) continue;
    const bool is_open = date == last && last_is_open;
    Entry day = is_open ? Entry{} : On(date);
    if (date == last && so_far) day.from_ticks = so_far;
    std::optional<double> log_return = missing == 0 ? day.from_ticks : std::nullopt;
    if (day.close && anchor) log_return = std::log(*day.close / *anchor);
    if (!log_return) {
      if (!is_open) ++missing;
      if (missing > kMostMissing) return kHole;
      continue;
    }
    missing = 0;
    sum.value += VarianceLeg(*log_return);
    if (anchor) *anchor *= std::exp(*log_return);
    if (day.close) anchor = day.close;
  }
  return missing == 0 ? Outcome(sum) : kHole;
}

}  // namespace volmon
