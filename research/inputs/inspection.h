#pragma once

#include <string>
#include <vector>

#include "feeds/files/file_events.h"

namespace volmon {

struct FileFinding {
  std::string label;  // Empty if it goes on from the finding before.
  std::string text;   // It may have several lines.
};

// Reads the whole file, and says what it holds and how it was understood. Throws Error if it cannot
// be read.
std::vector<FileFinding> Inspect(const DataFile& file, const InputOptions& options);

}  // namespace volmon
