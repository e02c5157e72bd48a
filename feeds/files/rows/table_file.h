#pragma once

#include "feeds/files/data_file.h"

namespace volmon {

// Examine, for CSV and JSON.
DataFile ExamineTable(const Blob& blob, const std::shared_ptr<const InputOptions>& options);

}  // namespace volmon
