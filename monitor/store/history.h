#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "market/markets.h"
#include "monitor/alerts/window.h"
#include "monitor/store/database.h"
#include "proto/readings/reading.h"

namespace volmon {

enum class Resolution : bool { kMinute, kDay };

// Every metric's past: by the minute for a while, and by the day for long.
class History {
 public:
  // How long each resolution is kept, in event time.
  struct Retention {
    Duration minutes = Days(30);
    Duration days = Days(3650);
  };

  // What a value at some time can be set against.
  struct Context {
    std::optional<double> open;            // The first of its day.
    std::optional<double> previous_close;  // Within the last week.
    std::optional<Sample> last;            // The latest on record.
  };

  // The database and the markets must outlive it.
  History(Database& database, const Markets& markets, const Retention& retention)
      : database_(database), markets_(markets), retention_(retention) {}

  // Takes the last reading of a minute.
  void Record(const Reading& reading);

  // Forgets the series' ids, which a failed commit may have undone.
  void ForgetUnsaved() { series_.clear(); }

  // The metric's samples, oldest first, from `from` through `to`.
  std::vector<Sample> Samples(const Symbol& underlying, Metric metric, Resolution resolution,
                              Time from, Time to) const;

  Context ContextOf(const Symbol& underlying, Metric metric, Time time) const;

  // An instant at midnight belongs to the day that it ends.
  Time DayStart(const Symbol& underlying, Time time) const;

 private:
  std::int64_t SeriesOf(const Symbol& underlying, Metric metric) const;  // Zero if there is none.
  void RemoveOld(const Symbol& underlying, Time now);

  Database& database_;
  const Markets& markets_;
  Retention retention_;
  mutable std::map<std::pair<Symbol, Metric>, std::int64_t> series_;
  std::map<Symbol, Time> last_day_;
};

}  // namespace volmon
