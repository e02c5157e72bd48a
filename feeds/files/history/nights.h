#pragma once

#include <string>
#include <vector>

#include "feeds/files/history/history_row.h"

namespace volmon {

// Adds each night's return to a variance that comes from a range, as the rows give it.
void AddNights(const RowSeries& rows);

// Does the same, but takes no split for a return. A split comes from the split column, or else from
// the adjusted closes, or else from the prices. It sets each day's split and doubt, and adds a note
// for each.
void AddNightsWithoutSplits(const RowSeries& rows, std::vector<std::string>& notes);

}  // namespace volmon
