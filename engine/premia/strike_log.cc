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
  if (quoted > next_open_) {
    session_ = book.calendar().LastOpened(*quoted);
    next_open_ = book.calendar().SessionAfter(session_.date).open;
    is_due_ = true;
  }
  if (time <= session_.option_close || !std::exchange(is_due_, false)) return;
  if (quoted < session_.close - kLastHour || quoted > session_.option_close) return;
  for (std::size_t i = 0; i < kDays.size(); ++i) {
    if (const Outcome<VolatilityIndex> index = ComputeIndex(book, kDays[i]))
      strikes_[session_.date][i] = index->level;
  }
  strikes_.erase(strikes_.begin(),
                 strikes_.lower_bound(session_.date - Days(kDays.back()) - 2 * kLongWeekend));
}

std::optional<std::pair<Date, Points>> StrikeLog::Near(Date date, std::size_t benchmark) const {
  for (Date day = date; day >= date - kLongWeekend; day -= Days(1)) {
    const auto found = strikes_.find(day);
    if (found != strikes_.end() && found->second[benchmark])
      return std::pair(day, *found->second[benchmark]);
  }
  return std::nullopt;
}

}  // namespace volmon
