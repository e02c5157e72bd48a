#pragma once

#include "feeds/files/layout/columns.h"

namespace volmon {

// Recognises a price file that has no header: perhaps a symbol, a date and time in one column or
// two, then a price, a bid and an ask, or a bar, and perhaps a size. It fills only unmapped fields.
void ClaimByContent(const TableSample& sample, Columns& columns);

}  // namespace volmon
