#pragma once

#include <string>
#include <string_view>

#include "base/outcome.h"
#include "engine/swaps/swap_curve.h"
#include "market/calendar.h"
#include "market/symbol.h"

namespace volmon {

// A variance swap that a user holds, from the close of one day to the close of another.
struct Position {
  std::string name;
  Symbol underlying{"SPX"};
  Date start;
  Date maturity;
  Points strike;
  double vega = 0;  // Currency for each point near the strike; negative for a short position.
};

// How far a position has come.
struct Accrual {
  TotalVariance variance;
  double elapsed_days = 0;  // Trading days, with a fraction of today.
  double total_days = 0;
  double days_per_year = 0;
  double years_to_start = 0;
  double years_to_maturity = 0;
};

// A position as the model lane gets it.
struct FrozenPosition {
  Position position;
  Accrual accrual;
  std::optional<NoValue> fault;  // Why the accrued variance is unknown.
  std::string_view caveat;       // A caveat on the accrued variance, as a view of a literal.
};

// The position's accrual at `now`, all but its variance.
Accrual ScheduleOf(const Position& position, const Calendar& calendar, Time now);

struct SwapMark {
  Points mark;        // The strike at which the whole swap would be fair now.
  double profit = 0;  // The present value of what it is expected to pay.
  std::string caveat;
};

// A running swap is worth its accrued variance and the fair variance of what remains. `curve` may
// be null for a swap that has matured.
Outcome<SwapMark> MarkSwap(const Position& position, const Accrual& accrual,
                           const SwapCurve* curve);

}  // namespace volmon
