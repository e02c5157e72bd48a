#pragma once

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

// Of settings and parameter files.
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

  // What made `engine` differ from the defaults, as in EngineSetup.
  std::vector<std::string> engine_settings;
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
  std::string_view default_value;
  std::string_view meaning;
  void (*apply)(Target target, std::string_view value);
};

std::vector<SettingInfo> AllSettings();

// Throws Error for an unknown key, with the nearest known one, or for a bad value.
void ApplySetting(Settings& settings, std::string_view key, std::string_view value);

// An engine's options as it stores them, and back.
EngineSetup SetupOf(const Settings& settings);
Settings SettingsOf(const std::vector<std::string>& engine_settings);
EngineOptions OptionsOf(const EngineSetup& setup);

// Throws Error for settings that are each valid, but do not go together.
void CheckSettings(const Settings& settings);

}  // namespace volmon
