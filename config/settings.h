#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/journal/journal_options.h"
#include "engine/journal/setup.h"
#include "engine/service/intake_options.h"
#include "feeds/simulator/simulator_options.h"
#include "feeds/venues/venue_options.h"
#include "monitor/service/monitor_options.h"

namespace volmon {

// The version of settings files and parameter files.
inline constexpr int kSettingsVersion = 1;

struct Settings {
  EngineOptions engine;
  IntakeOptions intake;
  JournalOptions journal;
  BusOptions bus;
  SimulatorOptions simulator;
  VenueOptions venue;
  MonitorOptions monitor;
  std::string token_path;
  std::string rules_path;  // Empty for the default rules.
  std::string folder;      // Of the file being read, which its paths are relative to.
};

struct SettingInfo {
  // What a setting changes. `name` is what stands for NAME in its key.
  struct Target {
    Settings& settings;
    std::string_view name;

    // A path in a file is relative to that file.
    std::string PathOf(std::string_view value) const;
  };

  std::string_view key;  // NAME stands for an underlying, a position or a horizon.
  std::string_view meaning;
  std::function<void(Target, std::string_view value)> apply;
  // Gives the value in force as `apply` takes it, or nothing if it is unset.
  std::function<std::optional<std::string>(Target)> print;

  std::string_view section() const { return key.substr(0, key.find('.')); }
  bool is_named() const { return key.find(".NAME.") != std::string_view::npos; }
  std::string KeyFor(std::string_view name) const;

  // The value in a new Settings, or empty if there is none.
  std::string DefaultValue() const;
};

const std::vector<SettingInfo>& AllSettings();

// Throws Error for an unknown key, with the nearest known one, or for a bad value.
void ApplySetting(Settings& settings, std::string_view key, std::string_view value);

// Every setting in force, as KEY=VALUE, in the order in which they apply.
std::vector<std::string> SettingsInForce(Settings settings);

// What a state folder records: the history, the rates, and every setting in force that bears on
// readings, whether it was given or is a default.
EngineSetup SetupOf(const Settings& settings);

// These read such a record back. What it leaves out has the value that it had in release 0.1.0,
// which recorded only the settings that were given.
Settings RecordedSettings(const EngineSetup& setup);
EngineOptions OptionsOf(const EngineSetup& setup);

// The same setup as SetupOf would record it, so that two that mean the same are equal.
EngineSetup CompletedSetup(const EngineSetup& setup);

// Throws Error for settings that are each valid, but do not go together.
void CheckSettings(const Settings& settings);

}  // namespace volmon
