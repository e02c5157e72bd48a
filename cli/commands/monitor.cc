#include <optional>

#include <spdlog/spdlog.h>

#include "base/state_folder.h"
#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/input_flags.h"
#include "config/configuration.h"
#include "config/values.h"
#include "monitor/service/monitor_service.h"

namespace volmon {
namespace {

struct MonitorArguments {
  std::vector<std::string> connect;
  Endpoint http{"127.0.0.1:*"};
  std::string state;
  bool json = false;
  Configuration configuration;
};

void RunMonitor(const MonitorArguments& arguments) {
  const Settings settings = arguments.configuration.Load();
  MonitorOptions options = arguments.configuration.LoadMonitor(settings);
  options.engines = EndpointsOf(arguments.connect);
  options.http = arguments.http;
  std::optional<StateFolder> state;
  if (!arguments.state.empty()) {
    state.emplace(arguments.state, "monitor");
    options.database_path = state->path() / "monitor.db";
    options.delivery.log_path = state->path() / "alerts.jsonl";
  }

  EventLoop loop;
  loop.StopOnSignal();
  MonitorService service(loop, options, [&](const PendingAlert& pending) {
    if (!OutputIsReady()) return false;
    PrintLine(arguments.json ? pending.json : pending.text);
    FlushOutput();
    return true;
  });
  loop.OnHangUp(
      [&] { service.ReloadRules([&] { return arguments.configuration.LoadRules(settings); }); });
  spdlog::info("watching with {}, serving {}", Counted(options.desk.rules.size(), "rule"),
               service.url());
  loop.Run();
}

}  // namespace

void AddMonitor(Command& root) {
  Command command =
      root.Add("monitor", "Watch engines, raise alerts, and serve the dashboard",
               "volmon monitor --connect tcp://127.0.0.1:5552 --http 127.0.0.1:8080 --state state");
  MonitorArguments& arguments = command.Runs(RunMonitor);
  command.List("--connect ENDPOINT...", "The engines to watch", arguments.connect, Need::kRequired);
  command.Option("--http HOST:PORT",
                 "Where to serve the dashboard and the routes (default any free loopback port)",
                 [&](const std::string& text) { arguments.http = Endpoint(text); });
  command.Option("--state DIR", "A folder for its history and alerts, from which it resumes",
                 arguments.state);
  command.Flag("--json", "Print alerts as lines of JSON, not as text", arguments.json);
  DeclareSettingFlags(command, arguments.configuration);
  DeclareRulesFlag(command, arguments.configuration);
}

}  // namespace volmon
