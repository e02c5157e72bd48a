#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "research/history/market_history.h"

namespace volmon {

// At what prices a position is taken and closed. A short position's return is on the same outlay.
enum class Dealing : std::uint8_t { kLongAtMids, kLongNet, kShortNet };

// Each gives returns by the month end at which the position is taken. Net ones need spreads.

// Holding a variance swap for a month: Koeter's (1.4).
DailyValues VarianceSwapReturns(std::span<const MonthEnd> ends, int months, Dealing dealing);

// The same for a skew swap, whose floating leg is his (3.42). Its rate is negative for an index, so
// as in Kozhan, Neuberger and Schneider (2013), "long" is the side that gains from negative skew.
DailyValues SkewSwapReturns(std::span<const MonthEnd> ends, const CurveHistory& curves,
                            const DailyValues& closes, int months, Dealing dealing);

// Long 12 months and short 6, and selling what is left after six (Dew-Becker, Giglio, Le and
// Rodriguez 2017, A.4).
DailyValues ForwardReturns(std::span<const MonthEnd> ends, Dealing dealing);

struct ReturnSummary {
  std::size_t count = 0;
  double mean = 0;
  double standard_error = 0;
  double deviation = 0;
  double sharpe = 0;  // Annualised.
};

// Of returns that each last so many months. Nothing with under two years of them.
std::optional<ReturnSummary> Summarise(const DailyValues& returns, int holding_months);

}  // namespace volmon
