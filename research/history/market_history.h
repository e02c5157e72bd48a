#pragma once

#include <map>
#include <optional>
#include <vector>

#include "research/history/option_history.h"

namespace volmon {

// Each day's swap curve.
using CurveHistory = std::map<Date, SwapCurve>;

// Daily indices in points, by their months.
using IndexHistories = std::map<int, DailyValues>;

CurveHistory CurvesOf(const std::vector<OptionDay>& days);

// On the days that all the indices have. They give variance alone, and no spread.
CurveHistory CurvesOf(const IndexHistories& indices);

// A calendar month, as of its last day with both a close and a curve.
struct MonthEnd {
  Date date;
  const SwapCurve* curve = nullptr;  // Null if none of its last days has one.
  std::optional<double> realized;    // The variance swap's floating leg since the month before.

  std::optional<SwapValues> Swap(int months) const;  // Of zero months, all is zero.
};

// Every month from the first curve's to the last's, so that neighbours are a month apart. The
// curves must outlive them.
std::vector<MonthEnd> MonthEndsOf(const CurveHistory& curves, const DailyValues& closes);

// Each month's last date, if that is within its last five days.
std::map<std::chrono::year_month, Date> LastDatesOf(const DailyValues& values);

}  // namespace volmon
