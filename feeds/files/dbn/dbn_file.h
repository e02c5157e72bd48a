#pragma once

#include "feeds/files/data_file.h"

namespace volmon {

bool IsDbn(BufferedStream& bytes);

// Does what Examine does, for a file in Databento Binary Encoding.
DataFile ExamineDbn(const Blob& blob, const std::shared_ptr<const InputOptions>& options);

}  // namespace volmon
