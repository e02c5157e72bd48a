#pragma once

#include "feeds/files/rows/row.h"

namespace volmon {

// Plans the reading of daily realized variance, or of daily open, high, low and close. Throws Error
// if the variance could be in more than one unit.
DecoderFactory PlanHistoryRows(const std::shared_ptr<const Layout>& layout, DataFile& file);

}  // namespace volmon
