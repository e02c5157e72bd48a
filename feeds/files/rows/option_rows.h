#pragma once

#include "feeds/files/rows/row.h"

namespace volmon {

// Plans the reading of a table of option quotes, and adds what it decides to the file's facts.
DecoderFactory PlanOptionRows(const TableSample& sample,
                              const std::shared_ptr<const Layout>& layout, DataFile& file);

}  // namespace volmon
