#include <optional>

#include <spdlog/spdlog.h>

#include "base/state_folder.h"
#include "cli/commands/commands.h"
#include "cli/support/input_flags.h"
#include "cli/support/results.h"
#include "config/configuration.h"
#include "config/values.h"
#include "engine/service/engine_service.h"
#include "research/inputs/reference_data.h"
#include "research/replay/journal_source.h"

namespace volmon {
namespace {

struct EngineArguments {
  std::vector<std::string> connect;
  std::string bind = "tcp://127.0.0.1:5552";
  std::string state;
  std::string underlyings;
  InputOptions input;
  ReferenceData reference;
  Configuration configuration;
};

void RunEngine(const EngineArguments& arguments) {
  Settings settings = arguments.configuration.Load();
  if (!arguments.underlyings.empty())
    ApplySetting(settings, "engine.underlyings", arguments.underlyings);
  ServiceOptions options{.feeds = EndpointsOf(arguments.connect),
                         .bind = Endpoint(arguments.bind),
                         .bus = settings.bus,
                         .intake = settings.intake};
  std::optional<StateFolder> state;
  std::optional<FolderDisk> disk;
  if (!arguments.state.empty()) {
    state.emplace(arguments.state, "engine");
    options.consumer_id = state->Identity();
    disk.emplace(state->path() / kJournalFolder);
  }
  arguments.reference.LoadInto(settings.engine, arguments.input, ConsoleFeedback());
  options.engine = {.setup = SetupOf(settings),
                    .configure = OptionsOf,
                    .disk = disk ? &*disk : nullptr,
                    .journal = settings.journal,
                    .complete = CompletedSetup};

  EventLoop loop;
  loop.StopOnSignal();
  const EngineService service(loop, options);
  spdlog::info("publishing readings on {}", service.endpoint().str());
  loop.Run();
}

}  // namespace

void AddEngine(Command& root) {
  Command command = root.Add("engine", "Compute readings from feeds, and publish them",
                             "volmon engine --connect tcp://127.0.0.1:5550 --bind "
                             "tcp://127.0.0.1:5552 --history daily.csv --state state");
  EngineArguments& arguments = command.Runs(RunEngine);
  command.List("--connect ENDPOINT...", "The feeds to read", arguments.connect, Need::kRequired);
  command.Option("--bind ENDPOINT",
                 "Where to publish, with the next port up (default " + arguments.bind + ")",
                 arguments.bind);
  command.Option("--state DIR", "A folder for its journal and checkpoints, from which it resumes",
                 arguments.state);
  command.Option("--underlying NAME,...", "Take only these, and leave the rest to other engines",
                 arguments.underlyings);
  DeclareReferenceFlags(command, arguments.reference);
  DeclareNotationFlags(command, arguments.input);
  DeclareSettingFlags(command, arguments.configuration);
}

}  // namespace volmon
