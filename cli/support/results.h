#pragma once

#include <filesystem>
#include <string>

#include "cli/support/command.h"
#include "config/parameter_file.h"
#include "monitor/report/study.h"
#include "research/estimates/estimates.h"
#include "research/inputs/fit_data.h"

namespace volmon {

// Prints notes on standard error, and shows a bar for each long task.
Feedback ConsoleFeedback();

// Says on standard error where a report's page is.
void NoteReport(const std::filesystem::path& page);

// Writes the file and says so, unless the path is empty.
void WriteParameters(const ParameterFile& parameters, const std::string& path);

// The arguments that fits and studies share.
struct FitArguments : DataSources {
  std::string out;
  bool json = false;

  void Declare(Command& command, Need option_files_need, bool has_parameters = true);
  FitData Load(DataNeeds needs) const { return LoadFitData(*this, needs, ConsoleFeedback()); }

  // Prints the estimates, then writes the parameters if --out asks for them.
  void Deliver(const Estimates& estimates, const ParameterFile& parameters) const;
};

// The arguments of a command whose result is a Study.
struct StudyArguments : FitArguments {
  std::string report;
  bool csv = false;

  // A fit keeps --out for its parameters. Otherwise that is the report's folder, as in a replay.
  void Declare(Command& command, Need option_files_need, bool is_fit = false);

  // Writes the report if one is asked for, then prints the study.
  void Deliver(const Study& study) const;
};

}  // namespace volmon
