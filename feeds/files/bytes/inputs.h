#pragma once

#include <span>
#include <string>
#include <vector>

#include "feeds/files/bytes/blob.h"

namespace volmon {

struct Inputs {
  std::vector<Blob> blobs;
  // Files in folders and archives that are not named as data.
  std::vector<std::string> passed_over;
};

// Finds the files behind paths, globs, folders, zip archives and "-", each once. Throws Error for
// an argument that gives none.
Inputs ExpandInputs(std::span<const std::string> arguments);

}  // namespace volmon
