#include "engine/premia/strike_log.h"

#include "engine/index/volatility_index.h"

namespace volmon {
namespace {

constexpr std::chrono::days kLongWeekend{4};

// Quotes that stop earlier than this before the close show no close.
constexpr Duration kLastHour = 1h;

}  // namespace

void StrikeLog::Observe(Time time, Book& book) {
  const std::optional<Time> quoted = book.last_quote();
  if (quoted > state_.next_open) {
    state_.session = book.calendar().LastOpened(*quoted);
    state_.next_open = book.calendar().SessionAfter(state_.session.date).open;
    state_.is_due = true;
  }
  if (time <= state_.session.option_close || !state_.is_due) return;
  state_.is_due = false;
  if (quoted < state_.session.close - kLastHour || quoted > state_.session.option_close) return;
  for (std::size_t i = 0; i < kDays.size(); ++i) {
    if (const Outcome<VolatilityIndex> index = ComputeIndex(book, kDays[i]))
      state_.strikes[state_.session.date][i] = index->level;
  }
  state_.strikes.erase(
      state_.strikes.begin(),
      state_.strikes.lower_bound(state_.session.date - Days(kDays.back()) - 2 * kLongWeekend));
}

std::optional<std::pair<Date, Points>> StrikeLog::Near(Date date, std::size_t benchmark) const {
  for (Date day = date; day >= date - kLongWeekend; day -= Days(1)) {
    const auto found = state_.strikes.find(day);
    if (found != state_.strikes.end() && found->second[benchmark])
      return std::pair(day, *found->second[benchmark]);
  }
  return std::nullopt;
}

}  // namespace volmon
