#include "engine/swaps/daily_returns.h"

#include <algorithm>
#include <cmath>

#include "engine/realized/floating_legs.h"
#include "market/splits.h"

namespace volmon {
namespace {

// A close older than this says too little about today's price.
constexpr std::chrono::days kOldestClose{31};

// The return between two closes without the split between them, which is zero if nothing has judged
// it. There is none if that move is unclear.
std::optional<double> ReturnBetween(double from, double to, double split, Doubt doubt) {
  const double log_return = std::log(to / from);
  if (doubt == Doubt::kUnclearMove) return std::nullopt;
  if (split > 0) return log_return + std::log(SplitAsStated(split, log_return));
  const Doubt own = JudgeGap({log_return}).doubt;
  return own == Doubt::kNone || own == Doubt::kOddMove ? std::optional(log_return) : std::nullopt;
}

}  // namespace

DailyReturns::Entry DailyReturns::On(Date date) const {
  const auto found = days_.find(date);
  return found == days_.end() ? Entry{} : found->second;
}

void DailyReturns::AddReturnFromTicks(Date date, double log_return, Doubt doubt) {
  Entry& entry = days_[date];
  entry.from_ticks = log_return;
  entry.tick_doubt = doubt;
}

void DailyReturns::Add(const DailyRecord& record) {
  if (record.amendment == Amendment::kStruckOut) {
    const double split = record.split > 0 ? record.split : On(record.date).split;
    days_[record.date] = {.split = split == 1 ? 0 : split};
    return;
  }
  if (record.close == 0 && record.split == 0 && record.amendment == Amendment::kNone) return;
  Entry& entry = days_[record.date];
  if (record.amendment == Amendment::kReplaced) entry = {.close = entry.close};
  if (record.close > 0) entry.close = record.close;
  entry.split = record.split;
  entry.close_doubt = record.doubt;
}

std::optional<std::pair<Date, double>> DailyReturns::CloseBefore(Date date) const {
  for (auto day = days_.lower_bound(date); day != days_.begin();) {
    --day;
    if (date - day->first > kOldestClose) break;
    if (day->second.close) return std::pair(day->first, *day->second.close);
  }
  return std::nullopt;
}

Doubt DailyReturns::DoubtBetween(Date start, Date last) const {
  Doubt doubt = Doubt::kNone;
  for (auto day = days_.upper_bound(start); day != days_.end() && day->first <= last; ++day)
    doubt = std::max(doubt, day->second.close ? day->second.close_doubt : day->second.tick_doubt);
  return doubt;
}

Outcome<TotalVariance> DailyReturns::Accrued(const Calendar& calendar, Date start, Date last,
                                             bool last_is_open,
                                             std::optional<double> so_far) const {
  constexpr int kMostMissing = 3;  // One return may span this many days without a close.
  constexpr NoValue kHole{Status::kWarmingUp,
                          "closes are missing since its start: give --history with a close column"};
  constexpr NoValue kUnclear{Status::kNoFit,
                             "a move since its start could be a split, a bad price or a crash"};
  TotalVariance sum;
  std::optional<double> anchor = On(start).close;
  int missing = 0;
  double split = 0;  // The splits since the anchor's close.
  for (Date date = start + Days(1); date <= last; date += Days(1)) {
    if (!calendar.IsTradingDay(date)) continue;
    const bool is_open = date == last && last_is_open;
    Entry day = is_open ? Entry{} : On(date);
    if (date == last && so_far) day.from_ticks = so_far;
    std::optional<double> log_return = missing == 0 ? day.from_ticks : std::nullopt;
    if (day.split > 0) split = split > 0 ? split * day.split : day.split;
    if (day.close && anchor) {
      log_return = ReturnBetween(*anchor, *day.close, split, day.close_doubt);
      if (!log_return) return kUnclear;
    } else if (day.tick_doubt == Doubt::kUnclearMove) {
      return kUnclear;
    }
    if (day.close) split = 0;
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
