#include "config/settings.h"

#include <fmt/core.h>

#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "monitor/alerts/rule.h"

namespace volmon {
namespace {

struct SettingsArguments {
  bool rules = false;
};

void RunSettings(const SettingsArguments& arguments) {
  if (arguments.rules) {
    Print(DefaultRulesText());
    return;
  }
  for (const SettingInfo& info : AllSettings()) {
    const std::string value = info.DefaultValue();
    PrintLine(
        fmt::format("{}{}{}\n    {}", info.key, value.empty() ? "" : " = ", value, info.meaning));
  }
}

}  // namespace

void AddSettings(Command& root) {
  Command command = root.Add("settings", "List every setting with its default and meaning",
                             "volmon settings --rules > rules.toml");
  command.Flag("--rules", "Print the default alert rules instead, to start from",
               command.Runs(RunSettings).rules);
}

}  // namespace volmon
