#pragma once

#include <map>
#include <optional>
#include <utility>

#include "base/outcome.h"
#include "market/calendar.h"
#include "market/event.h"
#include "market/units.h"

namespace volmon {

// Close-to-close returns, for the variance that running swaps have accrued.
class DailyReturns {
 public:
  struct Entry {
    std::optional<double> close;
    std::optional<double> from_ticks;
    double split = 0;                  // The split before that close, as in DailyRecord.
    Doubt close_doubt = Doubt::kNone;  // The doubt about the move to that close.
    Doubt tick_doubt = Doubt::kNone;   // The doubt about the return from ticks.
  };

  using State = std::map<Date, Entry>;

  // Swaps settle on official closes, so two of these outrank the ticks' return between them.
  void AddClose(Date date, double close) { days_[date].close = close; }
  void AddReturnFromTicks(Date date, double log_return, Doubt doubt = Doubt::kNone);

  // Takes a day's close, split and doubt. An amended day drops what ticks had shown.
  void Add(const DailyRecord& record);

  Entry On(Date date) const;

  // The latest close before the date, with its own date.
  std::optional<std::pair<Date, double>> CloseBefore(Date date) const;

  // The gravest doubt about the returns after `start`, through `last`.
  Doubt DoubtBetween(Date start, Date last) const;

  // The variance swap's floating leg over the trading days after `start`, through `last`. A missing
  // close makes one return of two days, and a split makes none. If `last` is still open, `so_far`
  // is its return, if known.
  Outcome<TotalVariance> Accrued(const Calendar& calendar, Date start, Date last, bool last_is_open,
                                 std::optional<double> so_far) const;

  const State& state() const { return days_; }
  void Restore(State state) { days_ = std::move(state); }

 private:
  State days_;
};

}  // namespace volmon
