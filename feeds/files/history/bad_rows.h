#pragma once

#include <string_view>

#include "feeds/files/history/history_row.h"

namespace volmon {

// Each of these gives some rows a fault, and takes them out of the series.

// Rows that stand for a week or a month. Throws Error if that leaves next to nothing.
void RemoveLongBars(RowSeries& rows);

// Rows with a price or a variance that the row itself, or the days around it, refute.
void RemoveAbsurdRows(RowSeries& rows);

// The later rows of a day. One that says the same as the first is no fault, and is not wanted.
void RemoveRepeatedDays(RowSeries& rows);

// Gives `repeat` its fault. If the two differ much, neither can be trusted, so `first` is in doubt.
void RefuseRepeat(HistoryRow& first, HistoryRow& repeat, std::string_view place_of_first);

}  // namespace volmon
