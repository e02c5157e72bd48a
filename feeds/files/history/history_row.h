#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "feeds/files/file_report.h"
#include "market/event.h"

namespace volmon {

// One row of a daily file, with its variance as a decimal. A price is zero where the file has none.
struct HistoryRow {
  std::uint64_t line = 0;
  Symbol underlying;
  Symbol instrument;
  DailyRecord day;
  double open = 0;
  double high = 0;
  double low = 0;
  double adjusted_close = 0;
  double volume = 0;
  double own_variance = 0;  // What the row alone gives: its variance column, or else its range's.
  std::optional<SkippedRow> fault;
};

// The sound rows of one instrument, by date.
using RowSeries = std::vector<HistoryRow*>;

// Garman and Klass's (1980) variance of the session, without the overnight return.
double RangeVariance(const HistoryRow& row);

// Whether two rows of one day say the same, up to rounding.
bool SayTheSame(const HistoryRow& a, const HistoryRow& b);

// The variance of an ordinary day in the month before a row, and in the month after it. Each is a
// median, so that a split or a bad row among those days does not move it. A side with too few days
// takes the other's.
struct Surroundings {
  double before = 0;
  double after = 0;
};
Surroundings SurroundingsOf(const RowSeries& rows, std::size_t place);

// Whether a row's variance is so far above an ordinary day's that it may be a mistake.
bool IsOutlier(const HistoryRow& row, double typical_variance);

// The middle value, or `fallback` if there is none.
double MedianOr(std::vector<double> values, double fallback);

}  // namespace volmon
