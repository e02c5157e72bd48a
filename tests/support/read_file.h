#pragma once

#include <string>
#include <vector>

#include "feeds/files/file_set.h"

namespace volmon {

struct FileContents {
  std::vector<Event> events;
  std::string notes;    // One to a line.
  std::string skipped;  // Likewise.

  std::vector<Quote> quotes() const;
  std::vector<double> prices() const;
};

FileContents ReadPaths(const std::vector<std::string>& paths, const InputOptions& options = {});

// Reads bytes as the file "data.csv".
FileContents ReadText(std::string_view bytes, const InputOptions& options = {});

}  // namespace volmon
