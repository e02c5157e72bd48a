#include <algorithm>
#include <array>

#include "config/released_defaults.h"
#include "config/settings.h"

namespace volmon {
namespace {

// These sections have no bearing on readings, and so stay out of an engine's state folder.
constexpr auto kUnrecordedSections = std::to_array<std::string_view>(
    {"alerts", "bus", "databento", "deribit", "journal", "monitor", "simulator", "venue"});

struct RecordedLine {
  explicit RecordedLine(std::string_view line)
      : key(line.substr(0, line.rfind('='))),
        value(line.substr(line.rfind('=') + 1)),
        section(key.substr(0, key.find('.'))) {
    if (key.rfind('.') > section.size())
      name = key.substr(section.size() + 1, key.rfind('.') - section.size() - 1);
  }

  std::string_view key;
  std::string_view value;
  std::string_view section;
  std::string_view name;  // What stands for NAME in the key, if anything.
};

bool IsUnrecorded(const std::string& line) {
  return std::ranges::count(kUnrecordedSections, RecordedLine(line).section) > 0;
}

}  // namespace

EngineSetup SetupOf(const Settings& settings) {
  EngineSetup setup{.settings = SettingsInForce(settings),
                    .history = settings.engine.history,
                    .rates = settings.engine.rates};
  std::erase_if(setup.settings, IsUnrecorded);
  return setup;
}

// A full record overrides every one of the released defaults, so one reader serves both kinds.
Settings RecordedSettings(const EngineSetup& setup) {
  const std::vector<RecordedLine> lines(setup.settings.begin(), setup.settings.end());
  Settings settings = ReleasedDefaults();
  for (const RecordedLine& line : lines) {
    if (line.section == "underlyings") AddReleasedUnderlying(settings, Symbol(line.name));
    if (line.section == "positions") AddReleasedPosition(settings, line.name);
  }
  for (const RecordedLine& line : lines) ApplySetting(settings, line.key, line.value);
  settings.engine.history = setup.history;
  settings.engine.rates = setup.rates;
  return settings;
}

EngineOptions OptionsOf(const EngineSetup& setup) { return RecordedSettings(setup).engine; }

EngineSetup CompletedSetup(const EngineSetup& setup) { return SetupOf(RecordedSettings(setup)); }

}  // namespace volmon
