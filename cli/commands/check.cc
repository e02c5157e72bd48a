#include <fmt/core.h>

#include "base/text.h"
#include "bus/zmq/keys.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/input_flags.h"
#include "cli/support/results.h"
#include "config/configuration.h"
#include "monitor/web/access.h"
#include "research/inputs/reference_data.h"

namespace volmon {
namespace {

struct CheckArguments {
  InputOptions input;
  ReferenceData reference;
  Configuration configuration;
};

std::size_t ReadEveryKey(const BusKeys& keys) {
  if (keys.secret.empty()) return 0;
  ReadKey(keys.secret, KeyKind::kSecret);
  for (const std::string& path : keys.allowed) ReadKey(path, KeyKind::kPublic);
  for (const auto& [endpoint, path] : keys.publishers) ReadKey(path, KeyKind::kPublic);
  return 1 + keys.allowed.size() + keys.publishers.size();
}

void RunCheck(const CheckArguments& arguments) {
  Settings settings = arguments.configuration.Load();
  const MonitorOptions monitor = arguments.configuration.LoadMonitor(settings);
  const Access refuses_a_weak_token(Endpoint("127.0.0.1:*"), monitor.token);
  const std::size_t keys = ReadEveryKey(settings.bus.keys);
  arguments.reference.LoadInto(settings.engine, arguments.input, ConsoleFeedback());
  std::size_t days = 0;
  for (const auto& [underlying, history] : settings.engine.history) days += history.size();
  PrintLine(fmt::format(
      "The settings are valid, with {}, {}, {}, {} of history and {}.",
      Counted(monitor.desk.rules.size(), "rule"), Counted(keys, "key"),
      monitor.token.empty() ? "no token" : "a token", Counted(days, "day"),
      Counted(settings.engine.rates ? settings.engine.rates->curves().size() : 0, "rate curve")));
}

}  // namespace

void AddCheck(Command& root) {
  Command command =
      root.Add("check", "Read a configuration and every file that it names, and start nothing",
               "volmon check --config volmon.toml --history daily.csv");
  CheckArguments& arguments = command.Runs(RunCheck);
  DeclareReferenceFlags(command, arguments.reference);
  DeclareNotationFlags(command, arguments.input);
  DeclareSettingFlags(command, arguments.configuration);
  DeclareRulesFlag(command, arguments.configuration);
}

}  // namespace volmon
