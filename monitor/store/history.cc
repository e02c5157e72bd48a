#include "monitor/store/history.h"

namespace volmon {
namespace {

// A sample comes less than this long after the start of its day, even when the clocks change.
constexpr Duration kLongestDay = Days(2);

// A close from longer ago than this is not the previous close.
constexpr Duration kOldestPreviousClose = Days(7);

// Event time that goes back by more than this starts the daily clean-up afresh.
constexpr Duration kLongestStepBack = Days(7);

}  // namespace

Time History::DayStart(const Symbol& underlying, Time time) const {
  const Zone& zone = markets_.Of(underlying).calendar.zone;
  return zone.At(zone.DateOf(time - 1ns), 0h);
}

std::int64_t History::SeriesOf(const Symbol& underlying, Metric metric) const {
  if (const auto known = series_.find({underlying, metric}); known != series_.end())
    return known->second;
  std::int64_t id = 0;
  database_.Query("SELECT id FROM series WHERE underlying = ? AND metric = ?",
                  {underlying.view(), InfoOf(metric).name}, [&](const Database::Row& row) {
                    id = row.Integer(0);
                    series_[{underlying, metric}] = id;
                  });
  return id;
}

void History::Record(const Reading& reading) {
  const Time minute = CeilTo(reading.time, 1min);
  const Time day = DayStart(reading.underlying, minute);
  if (Time& last_day = last_day_[reading.underlying];
      day > last_day || day < last_day - kLongestStepBack) {
    last_day = day;
    RemoveOld(reading.underlying, day);
  }
  for (const Value& value : reading.values) {
    if (!value.ok()) continue;
    if (SeriesOf(reading.underlying, value.metric) == 0) {
      database_.Run("INSERT INTO series (underlying, metric) VALUES (?, ?)",
                    {reading.underlying.view(), InfoOf(value.metric).name});
    }
    const std::int64_t series = SeriesOf(reading.underlying, value.metric);
    database_.Run("REPLACE INTO minutes VALUES (?, ?, ?)", {series, minute, value.number});
    database_.Run(
        "INSERT INTO days VALUES (?1, ?2, ?4, ?3, ?4) ON CONFLICT DO UPDATE SET time = ?3, value = "
        "?4",
        {series, day, minute, value.number});
  }
}

void History::RemoveOld(const Symbol& underlying, Time now) {
  database_.Run(
      "DELETE FROM minutes WHERE series IN (SELECT id FROM series WHERE underlying = ?) AND time "
      "<= ?",
      {underlying.view(), now - retention_.minutes});
  database_.Run(
      "DELETE FROM days WHERE series IN (SELECT id FROM series WHERE underlying = ?) AND day < ?",
      {underlying.view(), now - retention_.days});
}

std::vector<Sample> History::Samples(const Symbol& underlying, Metric metric, Resolution resolution,
                                     Time from, Time to) const {
  std::vector<Sample> samples;
  const std::int64_t series = SeriesOf(underlying, metric);
  const auto keep = [&](const Database::Row& row) {
    samples.push_back({row.Instant(0), row.Number(1)});
  };
  if (resolution == Resolution::kMinute) {
    database_.Query(
        "SELECT time, value FROM minutes WHERE series = ? AND time BETWEEN ? AND ? ORDER BY time",
        {series, from, to}, keep);
  } else {
    database_.Query(
        "SELECT time, value FROM days WHERE series = ? AND day BETWEEN ? AND ? AND time BETWEEN ? "
        "AND ? ORDER BY day",
        {series, from - kLongestDay, to, from, to}, keep);
  }
  return samples;
}

History::Context History::ContextOf(const Symbol& underlying, Metric metric, Time time) const {
  const Time today = DayStart(underlying, time);
  Context context;
  database_.Query(
      "SELECT day, first, time, value FROM days WHERE series = ? AND day <= ? ORDER BY day DESC "
      "LIMIT 2",
      {SeriesOf(underlying, metric), today}, [&](const Database::Row& row) {
        if (!context.last) context.last = {row.Instant(2), row.Number(3)};
        if (row.Instant(0) == today) {
          context.open = row.Number(1);
        } else if (!context.previous_close && today - row.Instant(0) <= kOldestPreviousClose) {
          context.previous_close = row.Number(3);
        }
      });
  return context;
}

}  // namespace volmon
