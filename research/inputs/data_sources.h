#pragma once

#include <string>
#include <vector>

#include "config/configuration.h"
#include "research/inputs/reference_data.h"

namespace volmon {

// What a replay, a fit or a study reads.
struct DataSources {
  std::vector<std::string> paths;  // Files, globs or folders.
  InputOptions input;
  ReferenceData reference;
  Configuration configuration;
};

}  // namespace volmon
