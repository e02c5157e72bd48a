#include "config/settings.h"

#include <filesystem>

#include "base/check.h"
#include "base/error.h"
#include "base/text.h"
#include "config/market_settings.h"
#include "config/model_settings.h"
#include "config/monitor_settings.h"
#include "config/service_settings.h"
#include "config/venue_settings.h"

namespace volmon {
namespace {

constexpr std::string_view kAnyName = "NAME";

template <typename ByMonths>
std::vector<std::string> HorizonNames(const ByMonths& by_months) {
  std::vector<std::string> names;
  names.reserve(by_months.size());
  for (const auto& [months, value] : by_months) names.push_back(fmt::format("{}m", months));
  return names;
}

// What NAME stands for in a section of these settings.
std::vector<std::string> NamesIn(const EngineOptions& options, std::string_view section) {
  if (section == "skewt") return HorizonNames(options.models.return_models.by_months);
  if (section == "discount") return HorizonNames(options.models.discount.weights);
  std::vector<std::string> names;
  if (section == "positions") {
    for (const Position& position : options.positions) names.push_back(position.name);
  } else {
    VOLMON_CHECK(section == "underlyings");
    for (const auto& [underlying, market] : options.markets.edited())
      names.push_back(underlying.str());
  }
  return names;
}

std::vector<SettingInfo> JoinedTables() {
  std::vector<SettingInfo> all;
  for (const std::vector<SettingInfo>& table :
       {ServiceSettings(), MarketSettings(), VenueSettings(), MonitorSettings(), ModelSettings()})
    all.insert(all.end(), table.begin(), table.end());
  return all;
}

}  // namespace

std::string SettingInfo::Target::PathOf(std::string_view value) const {
  return value.empty() ? "" : std::filesystem::path(settings.folder) / value;
}

std::string SettingInfo::KeyFor(std::string_view name) const {
  std::string text(key);
  if (is_named()) text.replace(text.find(kAnyName), kAnyName.size(), name);
  return text;
}

std::string SettingInfo::DefaultValue() const {
  // Each horizon has parameters of its own, so no one value is their default.
  const bool is_by_horizon = is_named() && (section() == "skewt" || section() == "discount");
  if (is_by_horizon) return "";
  Settings defaults;
  return print({defaults, kAnyName}).value_or("");
}

const std::vector<SettingInfo>& AllSettings() {
  static const std::vector<SettingInfo> all = JoinedTables();
  return all;
}

void ApplySetting(Settings& settings, std::string_view key, std::string_view value) {
  const std::size_t first_dot = key.find('.');
  const std::size_t last_dot = key.rfind('.');
  const std::string_view name =
      first_dot < last_dot ? key.substr(first_dot + 1, last_dot - first_dot - 1) : kAnyName;
  std::vector<std::string> known_keys;
  for (const SettingInfo& info : AllSettings()) {
    known_keys.push_back(info.KeyFor(name));
    if (known_keys.back() != key) continue;
    try {
      info.apply({settings, name}, Trim(value));
    } catch (const Error& error) {
      throw Error("{}: {}", Printable(key), error.what());
    }
    return;
  }
  throw Error("unknown setting '{}': did you mean '{}'? `volmon settings` lists them all",
              Printable(key), Printable(Nearest(key, known_keys)));
}

std::vector<std::string> SettingsInForce(Settings settings) {
  std::vector<std::string> assignments;
  for (const SettingInfo& info : AllSettings()) {
    const std::vector<std::string> names =
        info.is_named() ? NamesIn(settings.engine, info.section()) : std::vector<std::string>(1);
    for (const std::string& name : names) {
      if (const std::optional<std::string> value = info.print({settings, name}))
        assignments.push_back(fmt::format("{}={}", info.KeyFor(name), *value));
    }
  }
  return assignments;
}

void CheckSettings(const Settings& settings) {
  CheckModelSettings(settings.engine);
  const BusKeys& keys = settings.bus.keys;
  if (keys.secret.empty() != (keys.allowed.empty() && keys.publishers.empty()))
    throw Error("bus.key goes with bus.allowed or bus.publishers: set both, or neither");
  CheckMarketSettings(settings.engine);
}

}  // namespace volmon
