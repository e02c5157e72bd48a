#pragma once

#include "feeds/files/rows/row.h"

namespace volmon {

// Reads and screens a table of daily realized variance, or of daily open, high, low and close, and
// makes the file give out its days. Throws Error if the rows are not days, or if the variance could
// be in more than one unit.
void ReadHistoryRows(const Layout& layout, DataFile& file);

}  // namespace volmon
