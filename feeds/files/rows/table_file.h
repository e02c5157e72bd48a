#pragma once

#include "feeds/files/data_file.h"

namespace volmon {

// Does what Examine does, for a file of CSV or JSON.
DataFile ExamineTable(const Blob& blob, const std::shared_ptr<const InputOptions>& options);

}  // namespace volmon
