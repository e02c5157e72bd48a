#pragma once

#include <string>
#include <vector>

#include "config/settings.h"
#include "monitor/alerts/rule.h"

namespace volmon {

// Where settings come from: one TOML file, then the files that `volmon fit` wrote, then
// --set.
struct Configuration {
  std::string path;
  std::vector<std::string> parameter_files;
  std::vector<std::string> overrides;
  std::string rules_path;

  // These throw Error, naming the file and the line.
  Settings Load(Settings settings = {}) const;  // Applies them over the settings given.
  std::vector<Rule> LoadRules(const Settings& settings) const;
  MonitorOptions LoadMonitor(const Settings& settings) const;  // With its rules and token.
};

}  // namespace volmon
