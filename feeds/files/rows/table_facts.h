#pragma once

#include "feeds/files/layout/layout.h"

namespace volmon {

// Adds to the file's facts and notes how its table is read. `is_named` is false if the underlying
// of rows that name none is only assumed.
void DescribeTable(const Layout& layout, bool is_named, DataFile& file);

}  // namespace volmon
