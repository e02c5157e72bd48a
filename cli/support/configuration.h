#pragma once

#include <string>
#include <vector>

#include "cli/support/command.h"
#include "config/settings.h"
#include "monitor/alerts/rule.h"

namespace volmon {

// Where a command's settings come from: one TOML file, then the files that `volmon fit` wrote, then
// --set.
struct Configuration {
  std::string path;
  std::vector<std::string> parameter_files;
  std::vector<std::string> overrides;
  std::string rules_path;

  void Declare(const Command& command);
  void DeclareRules(const Command& command);

  // These throw Error, naming the file and the line.
  Settings Load(const std::vector<std::string>& engine_settings = {}) const;  // Over those.
  std::vector<Rule> LoadRules(const Settings& settings) const;
  MonitorOptions LoadMonitor(const Settings& settings) const;  // With its rules and token.
};

}  // namespace volmon
