#pragma once

#include "feeds/files/rows/row.h"

namespace volmon {

// Plans the reading of a table of trades, quotes or bars. With `rename`, every row belongs to the
// layout's underlying, whatever its symbol.
DecoderFactory PlanPriceRows(const TableSample& sample, const std::shared_ptr<const Layout>& layout,
                             bool rename, DataFile& file);

}  // namespace volmon
