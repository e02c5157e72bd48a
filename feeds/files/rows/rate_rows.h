#pragma once

#include "feeds/files/rows/row.h"

namespace volmon {

// Plans the reading of par yields, a column for each maturity. Throws Error unless they are in
// percent.
DecoderFactory PlanRateRows(const TableSample& sample, const Layout& layout, DataFile& file);

}  // namespace volmon
