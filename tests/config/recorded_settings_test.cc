#include <algorithm>
#include <cmath>

#include "config/configuration.h"
#include "engine/journal/durable_engine.h"
#include "engine/journal/playback.h"
#include "tests/support/expect.h"
#include "tests/support/memory_disk.h"
#include "tests/support/small_market.h"

namespace volmon {
namespace {

TEST(RecordedSettings, HoldWhatWasNeverGivenSoThatAnotherDefaultChangesNothing) {
  // These stand for a release whose defaults are not today's: no setting was applied to make them.
  Settings other;
  other.engine.stale_after = 7min;
  other.engine.models.heston.kappa = std::nextafter(3.0, 4.0);
  other.engine.models.return_models.by_months.at(5).index.noise = 1.0 / 3;
  other.engine.markets.Edit(Symbol("DAX")).calendar.close = 17h + 30min;
  const EngineOptions options = OptionsOf(SetupOf(other));
  EXPECT_EQ(options.stale_after, 7min);
  EXPECT_EQ(options.models.heston.kappa, std::nextafter(3.0, 4.0));
  EXPECT_EQ(options.models.return_models.by_months.at(5).index.noise, 1.0 / 3);
  EXPECT_EQ(options.markets.Of(Symbol("DAX")).calendar.close, 17h + 30min);
}

TEST(RecordedSettings, ReadBackAsTheyWereWrittenAndHoldNoSecret) {
  Settings settings = Configuration{.overrides = {"underlyings.BTC.holidays=2024-01-01,2024-12-25",
                                                  "underlyings.DAX.zone=Europe/Berlin",
                                                  "underlyings.DAX.rate=0.031", "skewt.3m.beta=0.8",
                                                  "alerts.webhook=http://127.0.0.1/secret"}}
                          .Load();
  ApplySetting(settings, "positions.z.vega", "-5e4");
  ApplySetting(settings, "positions.odd.name=1.strike", "18.5");
  const EngineSetup setup = SetupOf(settings);
  EXPECT_EQ(CompletedSetup(setup).settings, setup.settings);
  EXPECT_EQ(std::ranges::count(setup.settings, "underlyings.BTC.close=24:00"), 1);
  for (const std::string& line : setup.settings) EXPECT_FALSE(Contains(line, "secret"));
  const std::vector<Position> positions = OptionsOf(setup).positions;
  ASSERT_EQ(positions.size(), 2U);
  EXPECT_EQ(positions[0].vega, -5e4);
  EXPECT_EQ(positions[1].name, "odd.name=1");
}

// The values here are those of release 0.1.0, and stay whatever today's defaults are.
TEST(RecordedSettings, ARecordOfOnlyWhatWasGivenHasTheReleasedDefaults) {
  const EngineOptions options = OptionsOf(
      {.settings = {"kernel.b=0.5", "underlyings.AAA.close=10:00", "underlyings.ETH.open=01:00"}});
  EXPECT_EQ(options.models.kernel.b, 0.5);
  EXPECT_EQ(options.models.kernel.c, (std::vector{-0.067, 0.1}));
  EXPECT_EQ(options.models.return_models.by_months.at(12).nu, 6.3923);
  EXPECT_EQ(options.stale_after, 15min);
  EXPECT_EQ(options.markets.Of(Symbol("AAA")).calendar.close, 10h);
  // An underlying that a record does not name takes its conventions from the table of markets.
  for (const char* name : {"AAA", "SPX"}) {
    EXPECT_EQ(options.markets.Of(Symbol(name)).calendar.open, 9h + 30min);
    EXPECT_EQ(options.markets.Of(Symbol(name)).calendar.zone.name(), "America/New_York");
  }
  for (const char* name : {"ETH", "BTC"}) {
    EXPECT_EQ(options.markets.Of(Symbol(name)).calendar.close, 24h);
    EXPECT_EQ(options.markets.Of(Symbol(name)).flat_rate, 0.0);
  }
}

TEST(RecordedSettings, RecordingTheSameSettingsInFullIsNoChangeOfSetup) {
  MemoryDisk disk;
  const std::vector<Event> events = SmallMarket("AAA", 1);
  std::uint64_t sequence = 0;
  // Runs an engine for one event, and counts the engines that a replay of its folder then starts.
  const auto setups_after = [&](const EngineSetup& setup) {
    DurableEngine engine(
        {.setup = setup, .configure = OptionsOf, .disk = &disk, .complete = CompletedSetup},
        {[](const Reading&) {}, [](const ModelJob&) {}, [](std::string_view) { FAIL(); },
         [](const std::string&) {}},
        disk.now);
    Input input{"feed", 7, sequence + 1, {events[sequence]}};
    ++sequence;
    engine.Take(input, disk.now);
    engine.Sync(disk.now);
    int starts = 0;
    Play(disk, Since::kOldest,
         {.on_start = [&](const auto&...) { ++starts; },
          .on_event = [](const Event&) {},
          .on_damage = [](const std::string& damage) { FAIL() << damage; }});
    return starts;
  };
  EXPECT_EQ(setups_after(SmallSetup()), 1);
  Settings settings = RecordedSettings(SmallSetup());
  EXPECT_EQ(setups_after(SetupOf(settings)), 1);
  settings.engine.stale_after = 1min;
  EXPECT_EQ(setups_after(SetupOf(settings)), 2);
}

}  // namespace
}  // namespace volmon
