#pragma once

#include <string>
#include <vector>

#include "cli/support/configuration.h"
#include "cli/support/estimates.h"
#include "cli/support/reference_data.h"
#include "config/parameter_file.h"
#include "research/history/market_history.h"

namespace volmon {

// One underlying's past, from the history, the index file and the option files together.
struct FitData {
  Symbol underlying;
  EngineOptions options;
  std::vector<OptionDay> option_days;
  DailyValues closes;
  DailyValues index;
  IndexHistories indices;  // The index files alone.
};

// Writes the file, and says so.
void WriteParameters(const ParameterFile& file, const std::string& path);

enum class Closes : bool { kOptional, kRequired };

// The arguments that fits and studies share.
struct FitInputs {
  std::vector<std::string> option_files;
  std::string out;
  bool json = false;
  InputOptions input;
  ReferenceData reference;
  Configuration configuration;

  void Declare(Command& command, Need option_files_need, bool has_parameters = true);

  // Throws UsageError unless there are option files or an index file.
  FitData Load(DayDetail detail, Closes closes = Closes::kRequired) const;

  // Writes the file if --out asks for it, then prints the estimates.
  void Deliver(const Estimates& estimates, const ParameterFile& file) const;
};

}  // namespace volmon
