#include "config/configuration.h"

#include <filesystem>
#include <sstream>

#include <toml++/toml.h>

#include "base/error.h"
#include "base/stored_version.h"
#include "base/text.h"
#include "feeds/files/bytes/small_file.h"

namespace volmon {
namespace {

// A value as --set would spell it, so that both go through one reader.
std::string TextOf(const toml::node& node) {
  if (node.is_string()) return *node.value<std::string>();
  if (node.is_floating_point()) return fmt::format("{}", *node.value<double>());
  if (node.is_integer()) return std::to_string(*node.value<std::int64_t>());
  if (const auto time = node.value_exact<toml::time>(); time && time->second == 0) {
    return fmt::format("{:02}:{:02}", time->hour, time->minute);
  }
  std::ostringstream text;
  if (const toml::array* items = node.as_array()) {
    for (const toml::node& item : *items) text << TextOf(item) << ',';
  } else {
    text << toml::node_view(node);
  }
  return text.str();
}

void ApplyTable(const toml::table& table, const std::string& prefix, const std::string& source,
                Settings& settings) {
  for (const auto& [name, node] : table) {
    const std::string key = prefix + std::string(name.str());
    if (const toml::table* inner = node.as_table()) {
      ApplyTable(*inner, key + ".", source, settings);
      continue;
    }
    try {
      if (key == "rule")
        throw Error("rules go in a file of their own, named by --rules or monitor.rules");
      ApplySetting(settings, key, TextOf(node));
    } catch (const Error& error) {
      throw Error("{}, line {}: {}", source, name.source().begin.line, error.what());
    }
  }
}

void ApplyFile(const std::string& path, Settings& settings) {
  const std::string source = Printable(path, 1000);
  settings.folder = std::filesystem::path(path).parent_path();
  try {
    toml::table document = toml::parse(ReadSmallFile(path));
    // A file that names no version is of the first.
    if (document.contains("version")) {
      const std::optional<std::int64_t> version = document["version"].value<std::int64_t>();
      if (!version) throw Error("{}: its version is not a whole number", source);
      if (const auto fault = VersionFault(*version, kSettingsVersion))
        throw Error("{}: {}", source, *fault);
    }
    document.erase("version");
    ApplyTable(document, "", source, settings);
  } catch (const toml::parse_error& error) {
    throw Error("{}, line {}: {}", source, error.source().begin.line,
                Printable(error.description()));
  }
  settings.folder.clear();
}

}  // namespace

Settings Configuration::Load(Settings settings) const {
  if (!path.empty()) ApplyFile(path, settings);
  for (const std::string& file : parameter_files) ApplyFile(file, settings);
  for (const std::string& assignment : overrides) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos)
      throw UsageError("--set takes KEY=VALUE, not '{}'", Printable(assignment));
    try {
      ApplySetting(settings, Trim(assignment.substr(0, equals)), assignment.substr(equals + 1));
    } catch (const Error& error) {
      throw UsageError("--set: {}", error.what());
    }
  }
  CheckSettings(settings);
  return settings;
}

MonitorOptions Configuration::LoadMonitor(const Settings& settings) const {
  MonitorOptions options = settings.monitor;
  options.bus = settings.bus;
  options.desk.markets = settings.engine.markets;
  options.desk.rules = LoadRules(settings);
  if (!settings.token_path.empty()) {
    options.token = Trim(ReadSmallFile(settings.token_path));
    if (options.token.empty())
      throw Error("{}: it holds no token", Printable(settings.token_path, 1000));
  }
  return options;
}

std::vector<Rule> Configuration::LoadRules(const Settings& settings) const {
  const std::string& file = rules_path.empty() ? settings.rules_path : rules_path;
  return file.empty() ? ParseRules(DefaultRulesText(), "the default rules")
                      : ParseRules(ReadSmallFile(file), Printable(file, 1000));
}

}  // namespace volmon
