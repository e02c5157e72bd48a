#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "market/event.h"

namespace volmon {

// Where a day's variance came from. Where two sources give the same day, the later one here wins,
// but an amended day wins over all.
enum class DaySource : std::uint8_t { kPartlyTicks, kHistory, kTicks };

struct Day {
  DailyRecord record;
  DaySource source = DaySource::kHistory;

  bool is_amended() const { return record.amendment != Amendment::kNone; }
  bool is_struck_out() const { return record.amendment == Amendment::kStruckOut; }
  bool Outranks(const Day& other) const {
    return std::pair(is_amended(), source) > std::pair(other.is_amended(), other.source);
  }
};

// The best known variance of each day, by date.
class DailySeries {
 public:
  // Days further apart than this are not neighbours for the forecast.
  static constexpr std::chrono::days kLongestGap{14};

  DailySeries() = default;
  // `days` are by rising date.
  explicit DailySeries(std::vector<Day> days) : days_(std::move(days)) {}

  // Returns the day's position if the series changed.
  std::optional<std::size_t> Record(const DailyRecord& record, DaySource source);

  // A day that is struck out keeps its place, so that no source can give it again.
  const Day* On(Date date) const;

  // The variance of an ordinary day in the month before the date. It comes from a median, so that
  // no one day moves it.
  double TypicalBefore(Date date) const;

  std::span<const Day> days() const { return days_; }

 private:
  std::vector<Day> days_;
};

}  // namespace volmon
