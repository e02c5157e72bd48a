#include "feeds/files/history/bad_rows.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "base/error.h"

namespace volmon {
namespace {

// Rows are no days where this many steps in a row are this long. A holiday can make a week's step
// five days, but two such holidays do not have a lone trading day between them.
constexpr std::chrono::days kShortestWeek{5};
constexpr std::size_t kLeastLongSteps = 2;

// A weekly file may start or end with a part of a week, which looks like a day.
constexpr std::size_t kMostPartWeeks = 2;

// A distance in log price that is absurd: at least a factor, and at least so many daily deviations.
struct Limit {
  double factor;
  double deviations;

  bool IsPassedBy(double distance, double variance) const {
    return distance > std::max(std::log(factor), deviations * std::sqrt(variance));
  }
};

// Settlements and auctions can lie a little outside a day's trades.
constexpr Limit kOutsideRange{1.02, 4};
// The flash crash of May 2010 took the S&P 500 6% below its close.
constexpr Limit kBeyondOpenAndClose{1.2, 12};
constexpr Limit kAwayAndBack{1.2, 10};

// A price has come back if under this share of its move is left.
constexpr double kShareLeft = 0.25;

// A variance is refuted by its closes if it is odd, and this multiple of its return's square.
constexpr double kMostOverSquaredReturn = 25;

// Two rows of one day differ much if their variances do by this factor.
constexpr double kDisputeFactor = 2;

void EraseFaulty(RowSeries& rows) {
  std::erase_if(rows, [](const HistoryRow* row) { return row->fault.has_value(); });
}

SkippedRow GivenTwice(const HistoryRow& row, std::string_view place_of_first) {
  return SkippedRow("a day given twice, with other values",
                    fmt::format("{}, first {}", FormatDate(row.day.date), place_of_first));
}

double LogDistance(double a, double b) { return std::abs(std::log(a / b)); }

const char* FaultOfRange(const HistoryRow& row, double previous_close, double typical) {
  const auto is_outside = [&](double price) {
    return kOutsideRange.IsPassedBy(LogDistance(price, std::clamp(price, row.low, row.high)),
                                    typical);
  };
  if (is_outside(row.day.close)) return "the close is far outside the day's range";
  // Some sources give the last close for the open.
  if (row.open != previous_close && is_outside(row.open))
    return "the open is far outside the day's range";
  const auto [lower, upper] = std::minmax(row.open, row.day.close);
  const double wick = std::log(std::max(row.high / upper, lower / row.low));
  return kBeyondOpenAndClose.IsPassedBy(wick, typical)
             ? "the high or the low is absurdly far from the open and the close"
             : nullptr;
}

bool GoesAwayAndBack(double before, double price, double after, double typical) {
  if (before == 0 || price == 0 || after == 0) return false;
  const double move = LogDistance(price, before);
  return kAwayAndBack.IsPassedBy(move, typical) && LogDistance(after, before) < kShareLeft * move;
}

const char* FaultAmongNeighbours(const RowSeries& rows, std::size_t place, double before,
                                 double typical) {
  const HistoryRow& row = *rows[place];
  const double after = place + 1 < rows.size() ? rows[place + 1]->day.close : 0;
  if (GoesAwayAndBack(before, row.day.close, after, typical))
    return "the close is far from those of the days before and after";
  if (row.day.from_range) {
    // An open that is also the high or the low lies within the range, however wrong it is.
    if (GoesAwayAndBack(before, row.open, row.day.close, typical))
      return "the open is far from the closes before and after it";
    return FaultOfRange(row, before, typical);
  }
  const bool is_refuted =
      before > 0 && row.day.close > 0 && IsOutlier(row, typical) &&
      row.own_variance > kMostOverSquaredReturn * std::pow(LogDistance(row.day.close, before), 2);
  return is_refuted ? "the variance is absurd beside the closes and the days around it" : nullptr;
}

}  // namespace

void RemoveLongBars(RowSeries& rows) {
  // The rows of one day count once.
  const auto step_to = [&](std::size_t i) { return rows[i]->day.date - rows[i - 1]->day.date; };
  const std::size_t count = rows.size();
  for (std::size_t first = 0, end = 1; first < count; first = end, ++end) {
    std::size_t long_steps = 0;
    for (; end < count && (step_to(end) >= kShortestWeek || step_to(end) == Days(0)); ++end)
      long_steps += step_to(end) >= kShortestWeek ? 1 : 0;
    if (long_steps < kLeastLongSteps) continue;
    for (std::size_t i = first; i < end; ++i)
      rows[i]->fault.emplace("a row for a week or a month, not a day",
                             FormatDate(rows[i]->day.date));
  }
  EraseFaulty(rows);
  if (rows.size() < count && rows.size() <= kMostPartWeeks)
    throw Error(
        "its rows are a week or more apart, but a history needs a row for each trading day: get "
        "daily data");
}

void RemoveAbsurdRows(RowSeries& rows) {
  double previous_close = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    // Nearly every row would pass even among the quietest days, and needs no look at its own.
    const char* fault = FaultAmongNeighbours(rows, i, previous_close, 0);
    if (fault != nullptr) {
      const Surroundings around = SurroundingsOf(rows, i);
      fault = FaultAmongNeighbours(rows, i, previous_close, std::max(around.before, around.after));
    }
    if (fault != nullptr) {
      rows[i]->fault.emplace(fault, FormatDate(rows[i]->day.date));
    } else {
      previous_close = rows[i]->day.close;
    }
  }
  // Where a sound row gives the same day, that is the plainer thing to report.
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i]->fault && !rows[i - 1]->fault && rows[i]->day.date == rows[i - 1]->day.date)
      rows[i]->fault = GivenTwice(*rows[i], fmt::format("on line {}", rows[i - 1]->line));
  }
  EraseFaulty(rows);
}

void RefuseRepeat(HistoryRow& first, HistoryRow& repeat, std::string_view place_of_first) {
  repeat.fault = GivenTwice(repeat, place_of_first);
  const auto [lower, upper] = std::minmax(first.own_variance, repeat.own_variance);
  const bool closes_differ = first.day.close > 0 && repeat.day.close > 0 &&
                             std::pow(LogDistance(first.day.close, repeat.day.close), 2) > lower;
  if (upper > kDisputeFactor * lower || closes_differ)
    first.day.doubt = std::max(first.day.doubt, Doubt::kOddMove);
}

void RemoveRepeatedDays(RowSeries& rows) {
  HistoryRow* first = nullptr;
  for (HistoryRow* row : rows) {
    if (first == nullptr || first->day.date != row->day.date) {
      first = row;
    } else if (SayTheSame(*first, *row)) {
      row->fault.emplace("a day given again, with the same values", "",
                         SkippedRow::Kind::kNotWanted);
    } else {
      RefuseRepeat(*first, *row, fmt::format("on line {}", first->line));
    }
  }
  EraseFaulty(rows);
}

}  // namespace volmon
