#include <optional>

#include <spdlog/spdlog.h>

#include "cli/commands/commands.h"
#include "cli/support/configuration.h"
#include "cli/support/input_flags.h"
#include "cli/support/reference_data.h"
#include "cli/support/state_folder.h"
#include "engine/service/engine_service.h"

namespace volmon {
namespace {

struct Arguments {
  std::vector<std::string> connect;
  std::string bind = "tcp://127.0.0.1:5552";
  std::string state;
  InputOptions input;
  ReferenceData reference;
  Configuration configuration;
};

void Run(const Arguments& arguments) {
  const std::vector<Endpoint> feeds(arguments.connect.begin(), arguments.connect.end());
  const Endpoint bind(arguments.bind);
  Settings settings = arguments.configuration.Load();
  std::optional<StateFolder> state;
  if (!arguments.state.empty()) state.emplace(arguments.state, "engine");
  arguments.reference.LoadInto(settings.engine, arguments.input);

  EventLoop loop;
  loop.StopOnSignal();
  const EngineService service(loop, settings.engine, feeds, bind, settings.bus);
  spdlog::info("publishing readings on {}", service.endpoint().str());
  loop.Run();
}

}  // namespace

void AddEngine(Command& root) {
  Command command = root.Add("engine", "Compute readings from feeds, and publish them",
                             "volmon engine --connect tcp://127.0.0.1:5550 --bind "
                             "tcp://127.0.0.1:5552 --history daily.csv");
  Arguments& arguments = command.Runs(Run);
  command.List("--connect ENDPOINT...", "The feeds to read", arguments.connect, Need::kRequired);
  command.Option("--bind ENDPOINT",
                 "Where to publish, with the next port up (default " + arguments.bind + ")",
                 arguments.bind);
  command.Option("--state DIR", "A folder to hold for this engine alone", arguments.state);
  arguments.reference.Declare(command);
  DeclareNotationFlags(command, arguments.input);
  arguments.configuration.Declare(command);
}

}  // namespace volmon
