#include "cli/support/results.h"

#include <memory>

#include "base/error.h"
#include "base/text.h"
#include "cli/support/console.h"
#include "cli/support/input_flags.h"

namespace volmon {

Feedback ConsoleFeedback() {
  const auto show_bar = [](std::string_view task) -> Progress {
    return [bar = std::make_shared<ProgressBar>(std::string(task))](double share) {
      bar->Show(share);
    };
  };
  return {.on_note = PrintNote, .on_task = show_bar};
}

void NoteReport(const std::filesystem::path& page) {
  PrintNote(fmt::format("Wrote {}, and the tables beside it.", Printable(page.native(), 1000)));
}

void WriteParameters(const ParameterFile& parameters, const std::string& path) {
  if (path.empty()) return;
  parameters.Write(path);
  PrintNote(fmt::format("Wrote {}; load it with --parameters.", Printable(path, 1000)));
}

void FitArguments::Declare(Command& command, Need option_files_need, bool has_parameters) {
  command.List("CHAINS", "Files of option quotes, with a chain for each day", paths,
               option_files_need);
  if (has_parameters) command.Option("--out FILE", "Write the parameters, for --parameters", out);
  command.Flag("--json", "Print one JSON object", json);
  DeclareReferenceFlags(command, reference);
  DeclareInputFlags(command, input);
  DeclareSettingFlags(command, configuration);
}

void FitArguments::Deliver(const Estimates& estimates, const ParameterFile& parameters) const {
  Print(json ? estimates.Json() : estimates.Text());
  WriteParameters(parameters, out);
}

void StudyArguments::Declare(Command& command, Need option_files_need, bool is_fit) {
  FitArguments::Declare(command, option_files_need, is_fit);
  command.Flag("--csv", "Print the main table as CSV", csv);
  command.Option(is_fit ? "--report DIR" : "--out,--report DIR",
                 "Write report.html with charts, and every table as CSV", report);
}

void StudyArguments::Deliver(const Study& study) const {
  if (json && csv) throw UsageError("give either --json or --csv");
  if (!report.empty()) NoteReport(WriteReport(study, report));
  if (json) {
    Print(JsonOf(study));
  } else if (csv) {
    Print(CsvOf(study.tables.front()));
  } else {
    Print(TextOf(study));
  }
}

}  // namespace volmon
