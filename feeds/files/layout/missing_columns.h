#pragma once

#include <span>

#include "feeds/files/data_file.h"
#include "feeds/files/layout/columns.h"

namespace volmon {

// Throws an Error that names the missing fields, shows the header, and suggests a --columns mapping
// from the columns that nothing has claimed.
[[noreturn]] void ThrowMissingColumns(const TableSample& sample, Columns columns, Contents contents,
                                      std::span<const Field> missing);

}  // namespace volmon
