#pragma once

#include <map>
#include <optional>
#include <utility>

#include "base/outcome.h"
#include "market/calendar.h"
#include "market/units.h"

namespace volmon {

// Close-to-close returns, for the variance that running swaps have accrued.
class DailyReturns {
 public:
  struct Entry {
    std::optional<double> close;
    std::optional<double> from_ticks;
  };

  using State = std::map<Date, Entry>;

  // Swaps settle on official closes, so two of these outrank the ticks' return between them.
  void AddClose(Date date, double close) { days_[date].close = close; }
  void AddReturnFromTicks(Date date, double log_return) { days_[date].from_ticks = log_return; }

  // The variance swap's floating leg over the trading days after `start`, through `last`. A missing
  // close makes one return of two days. If `last` is still open, `so_far` is its return, if known.
  Outcome<TotalVariance> Accrued(const Calendar& calendar, Date start, Date last, bool last_is_open,
                                 std::optional<double> so_far) const;

  const State& state() const { return days_; }
  void Restore(State state) { days_ = std::move(state); }

 private:
  Entry On(Date date) const;

  State days_;
};

}  // namespace volmon
