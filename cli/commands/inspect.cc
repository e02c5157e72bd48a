
#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/input_flags.h"
#include "config/configuration.h"
#include "feeds/files/bytes/inputs.h"
#include "research/inputs/inspection.h"

namespace volmon {
namespace {

struct InspectArguments {
  std::vector<std::string> inputs;
  InputOptions input;
  Configuration configuration;
};

void PrintFact(std::string_view label, std::string_view text) {
  for (std::size_t start = 0; start <= text.size(); label = "") {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    PrintLine(fmt::format("  {:<9} {}", label, text.substr(start, end - start)));
    start = end + 1;
  }
}

void RunInspect(const InspectArguments& arguments) {
  const auto options = std::make_shared<InputOptions>(arguments.input);
  options->markets = arguments.configuration.Load().engine.markets;
  const Inputs inputs = ExpandInputs(arguments.inputs);
  for (const std::string& name : inputs.passed_over)
    PrintNote(name + ": passed over, as not named like a data file");
  std::size_t failures = 0;
  for (const Blob& blob : inputs.blobs) {
    if (&blob != inputs.blobs.data()) PrintLine("");
    try {
      const DataFile file = Examine(blob, options);
      const std::vector<FileFinding> findings = Inspect(file, *options);
      PrintLine(file.name);
      for (const auto& [label, text] : findings) PrintFact(label, text);
    } catch (const Error& error) {
      if (inputs.blobs.size() == 1) throw;
      PrintError(error.what());
      ++failures;
    }
  }
  if (failures > 0)
    throw Error("{} of {} cannot be read", failures, Counted(inputs.blobs.size(), "file"));
}

}  // namespace

void AddInspect(Command& root) {
  Command command =
      root.Add("inspect", "Say how a file is read: layout, columns, zone, span and skipped rows",
               "volmon inspect es_1min.csv --tz America/Chicago");
  InspectArguments& arguments = command.Runs(RunInspect);
  command.List("FILE", "Files, globs, folders, or - for standard input", arguments.inputs,
               Need::kRequired);
  DeclareInputFlags(command, arguments.input);
  DeclareSettingFlags(command, arguments.configuration);
}

}  // namespace volmon
