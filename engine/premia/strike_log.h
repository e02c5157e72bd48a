#pragma once

#include <array>
#include <map>
#include <optional>
#include <utility>

#include "engine/book/book.h"
#include "engine/premia/curve_parameters.h"

namespace volmon {

// Each close's Cboe-method indices for a year back: the strikes of the swaps that mature later.
class StrikeLog {
 public:
  // The days of the index that stands for each of kBenchmarkMonths.
  static constexpr std::array kDays{kMonthDays, 93, 184, 366};

  struct State {
    Session session;  // Of the latest quote.
    Time next_open = kEarliestTime;
    bool is_due = false;  // That session's close has yet to be taken.
    std::map<Date, std::array<std::optional<Points>, kDays.size()>> strikes;
  };

  // Takes the close, if `time` is past it, before the book moves on.
  void Observe(Time time, Book& book);

  // The last strike from on or just before the date, with its own date.
  std::optional<std::pair<Date, Points>> Near(Date date, std::size_t benchmark) const;

  const State& state() const { return state_; }
  void Restore(State state) { state_ = std::move(state); }

 private:
  State state_;
};

}  // namespace volmon
