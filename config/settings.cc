#include "config/settings.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include "base/error.h"
#include "base/text.h"
#include "bus/endpoint.h"
#include "config/model_settings.h"
#include "config/monitor_settings.h"
#include "config/values.h"
#include "config/venue_settings.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

// Those that have no bearing on readings, and so stay out of an engine's state folder.
constexpr auto kOtherSections = std::to_array<Text>(
    {"alerts", "bus", "databento", "deribit", "journal", "monitor", "simulator", "venue"});

Market& MarketOf(Target to) { return to.settings.engine.markets.Edit(Symbol(to.name)); }

Position& PositionOf(Target to) {
  std::vector<Position>& positions = to.settings.engine.positions;
  const std::string name = Printable(to.name, 40);
  const auto found = std::ranges::find(positions, name, &Position::name);
  return found != positions.end() ? *found : positions.emplace_back(Position{name});
}

void SetHolidays(Target to, Text value) {
  std::vector<Date>& holidays = MarketOf(to).calendar.extra_holidays;
  holidays.clear();
  for (const std::string& item : ListValue(value)) holidays.push_back(DateValue(item));
}

void SetRate(Target to, Text value) {
  const double rate = NumberValue(value, -100, 100);
  if (std::abs(rate) > 0.5) {
    throw Error("the rate is a decimal a year, not a percentage: for {}% write {:g}", rate,
                rate / 100);
  }
  MarketOf(to).flat_rate = rate;
}

void SetUnderlyings(Target to, Text value) {
  to.settings.intake.underlyings.clear();
  for (const std::string& name : ListValue(value)) to.settings.intake.underlyings.emplace(name);
}

void SetAllowed(Target to, Text value) {
  std::vector<std::string>& allowed = to.settings.bus.keys.allowed = ListValue(value);
  for (std::string& path : allowed) path = to.PathOf(path);
}

void SetPublishers(Target to, Text value) {
  to.settings.bus.keys.publishers.clear();
  for (const std::string& item : ListValue(value)) {
    const std::size_t equals = item.find('=');
    if (equals == std::string::npos) throw Error("'{}' is not ENDPOINT=FILE", Printable(item));
    to.settings.bus.keys.publishers[Endpoint(Trim(Text{item}.substr(0, equals))).str()] =
        to.PathOf(Trim(Text{item}.substr(equals + 1)));
  }
}

constexpr auto kSettings = std::to_array<SettingInfo>({
    {"engine.model_cadence", "1s", "How often, in event time, fits and kernels may run",
     [](Target to, Text value) { to.settings.engine.model_cadence = DurationValue(value, 1ms); }},
    {"engine.stale_after", "15m",
     "Trading time without quotes or prices after which readings are stale",
     [](Target to, Text value) { to.settings.engine.stale_after = DurationValue(value, 1s); }},
    {"engine.underlyings", "", "The only underlyings that a live engine takes; with none, all",
     SetUnderlyings},
    {"engine.max_ahead", "1m", "How far a live event may be ahead of the wall clock",
     [](Target to, Text value) { to.settings.intake.max_ahead = DurationValue(value); }},
    {"engine.conflate_after", "250ms",
     "The lag beyond which, if it keeps growing, live quotes are conflated",
     [](Target to, Text value) { to.settings.intake.conflate_after = DurationValue(value, 1ms); }},
    {"journal.keep", "30d", "The age at which a segment of the journal is removed",
     [](Target to, Text value) { to.settings.journal.keep = DurationValue(value, 1s); }},
    {"journal.max_mb", "10240", "Megabytes of journal beyond which the oldest segments are removed",
     [](Target to, Text value) {
       to.settings.journal.max_bytes = IntegerValue(value, 1, 1 << 30) << 20;
     }},
    {"journal.segment_mb", "32", "Megabytes of journal between checkpoints",
     [](Target to, Text value) {
       to.settings.journal.segment_bytes = IntegerValue(value, 1, 1024) << 20;
     }},
    {"bus.buffer_mb", "64", "Megabytes of its stream that a publisher keeps to send again",
     [](Target to, Text value) {
       to.settings.bus.buffer_bytes = IntegerValue(value, 1, 65'536) << 20;
     }},
    {"bus.queue_length", "1000", "Messages that ZeroMQ queues for each peer",
     [](Target to, Text value) {
       to.settings.bus.queue_length = static_cast<int>(IntegerValue(value, 1, 1'000'000));
     }},
    {"bus.allow_remote", "false", "Allow binding beyond loopback, with no encryption or login",
     [](Target to, Text value) { to.settings.bus.allow_remote = BoolValue(value); }},
    {"bus.key", "", "This process's .secret file, from `volmon keygen`",
     [](Target to, Text value) { to.settings.bus.keys.secret = to.PathOf(value); }},
    {"bus.allowed", "", "The .public files of those who may subscribe; with any, it encrypts",
     SetAllowed},
    {"bus.publishers", "", "ENDPOINT=FILE for each publisher that encrypts, with its .public file",
     SetPublishers},
    {"simulator.seed", "1", "The same seed gives the same market",
     [](Target to, Text value) {
       to.settings.simulator.seed = IntegerValue(value, 0, 1'000'000'000'000);
     }},
    {"simulator.underlying", "SIM", "The simulated underlying's name",
     [](Target to, Text value) { to.settings.simulator.underlying = Symbol(value); }},
    {"simulator.start", "2026-01-05", "The first simulated day",
     [](Target to, Text value) { to.settings.simulator.start = DateValue(value); }},
    {"simulator.history_days", "1500", "Days of simulated past",
     [](Target to, Text value) {
       to.settings.simulator.history_days = static_cast<int>(IntegerValue(value, 0, 10'000));
     }},
    {"simulator.quote_interval", "5s", "Simulated time between updates of the chain",
     [](Target to, Text value) {
       to.settings.simulator.quote_interval = DurationValue(value, 1s);
     }},
    {"simulator.shock_after", "12m", "Simulated time until a 3% fall and a panic; 0s for none",
     [](Target to, Text value) { to.settings.simulator.shock_after = DurationValue(value); }},
    {"underlyings.NAME.zone", "America/New_York", "The zone of its trading hours",
     [](Target to, Text value) { MarketOf(to).calendar.zone = Zone(std::string(value)); }},
    {"underlyings.NAME.open", "09:30", "When its session starts",
     [](Target to, Text value) { MarketOf(to).calendar.open = TimeOfDayValue(value); }},
    {"underlyings.NAME.close", "16:00", "When its session ends, at 24:00 at the latest",
     [](Target to, Text value) { MarketOf(to).calendar.close = TimeOfDayValue(value); }},
    {"underlyings.NAME.options_after_close", "15m", "How long its options trade on after the close",
     [](Target to, Text value) {
       MarketOf(to).calendar.options_after_close = DurationValue(value);
     }},
    {"underlyings.NAME.days", "us", "Its trading days: us, weekdays or all",
     [](Target to, Text value) {
       MarketOf(to).calendar.days =
           static_cast<TradingDays>(ChoiceValue(value, {"us", "weekdays", "all"}));
     }},
    {"underlyings.NAME.holidays", "", "More dates on which it does not trade", SetHolidays},
    {"underlyings.NAME.rate", "",
     "A continuous rate for all expiries, as a decimal, in place of --rates", SetRate},
    {"positions.NAME.underlying", "SPX", "The underlying of a running variance swap",
     [](Target to, Text value) { PositionOf(to).underlying = Symbol(value); }},
    {"positions.NAME.start", "", "The day from whose close it accrues",
     [](Target to, Text value) { PositionOf(to).start = DateValue(value); }},
    {"positions.NAME.maturity", "", "The day at whose close it ends",
     [](Target to, Text value) { PositionOf(to).maturity = DateValue(value); }},
    {"positions.NAME.strike", "", "Its strike in points, such as 18.5",
     [](Target to, Text value) { PositionOf(to).strike = {NumberValue(value, 1, 1000)}; }},
    {"positions.NAME.vega", "", "Its vega notional: currency for each point, negative if short",
     [](Target to, Text value) { PositionOf(to).vega = NumberValue(value, -1e12, 1e12); }},
});

}  // namespace

std::string SettingInfo::Target::PathOf(std::string_view value) const {
  return value.empty() ? "" : std::filesystem::path(settings.folder) / value;
}

std::vector<SettingInfo> AllSettings() {
  std::vector<SettingInfo> all(kSettings.begin(), kSettings.end());
  for (const std::span<const SettingInfo> more :
       {VenueSettings(), MonitorSettings(), ModelSettings()})
    all.insert(all.end(), more.begin(), more.end());
  return all;
}

void ApplySetting(Settings& settings, std::string_view key, std::string_view value) {
  const std::size_t first_dot = key.find('.');
  const std::size_t last_dot = key.rfind('.');
  const Text name =
      first_dot < last_dot ? key.substr(first_dot + 1, last_dot - first_dot - 1) : "NAME";
  std::vector<std::string> keys;
  for (const SettingInfo& info : AllSettings()) {
    std::string& known = keys.emplace_back(info.key);
    if (const std::size_t place = known.find("NAME"); place != std::string::npos)
      known.replace(place, 4, name);
    if (known != key) continue;
    try {
      info.apply({settings, name}, Trim(value));
    } catch (const Error& error) {
      throw Error("{}: {}", Printable(key), error.what());
    }
    if (std::ranges::find(kOtherSections, key.substr(0, first_dot)) == kOtherSections.end())
      settings.engine_settings.push_back(fmt::format("{}={}", key, Trim(value)));
    return;
  }
  throw Error("unknown setting '{}': did you mean '{}'? `volmon settings` lists them all",
              Printable(key), Printable(Nearest(key, keys)));
}

EngineSetup SetupOf(const Settings& settings) {
  return {settings.engine_settings, settings.engine.history, settings.engine.rates};
}

Settings SettingsOf(const std::vector<std::string>& engine_settings) {
  Settings settings;
  for (const Text assignment : engine_settings) {
    const std::size_t equals = assignment.rfind('=');
    ApplySetting(settings, assignment.substr(0, equals), assignment.substr(equals + 1));
  }
  return settings;
}

EngineOptions OptionsOf(const EngineSetup& setup) {
  EngineOptions options = SettingsOf(setup.settings).engine;
  options.history = setup.history;
  options.rates = setup.rates;
  return options;
}

void CheckSettings(const Settings& settings) {
  CheckModelSettings(settings.engine);
  const BusKeys& keys = settings.bus.keys;
  if (keys.secret.empty() != (keys.allowed.empty() && keys.publishers.empty()))
    throw Error("bus.key goes with bus.allowed or bus.publishers: set both, or neither");
  for (const Position& position : settings.engine.positions) {
    if (position.start == Date{} || position.maturity == Date{} || position.strike.value == 0 ||
        position.vega == 0) {
      throw Error("positions.{}: it needs a start, a maturity, a strike and a vega", position.name);
    }
    if (settings.engine.markets.Of(position.underlying).calendar.SessionAfter(position.start).date >
        position.maturity) {
      throw Error("positions.{}: no trading day lies between its start and its maturity",
                  position.name);
    }
  }
  for (const auto& [name, market] : settings.engine.markets.edited()) {
    const Duration length = market.calendar.close - market.calendar.open;
    if (length < 30min)
      throw Error("underlyings.{}: the close must be 30 minutes or more after the open",
                  name.view());
    if (length + market.calendar.options_after_close > 24h) {
      throw Error(
          "underlyings.{}: options would close after the next open: lower options_after_close",
          name.view());
    }
  }
}

}  // namespace volmon
