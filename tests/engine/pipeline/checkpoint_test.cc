#include "engine/pipeline/replayer.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"
#include "tests/support/small_market.h"

namespace volmon {
namespace {

// With a restart from the saved state after each so many events, or none.
std::vector<Reading> ReadingsOf(const EngineOptions& options, std::size_t restart_every) {
  std::vector<Reading> readings;
  bool is_repeating = false;
  Replayer replayer(
      options,
      [&](const Reading& reading) {
        if (!is_repeating) readings.push_back(reading);
      },
      [&](const Symbol&, Time) { return !is_repeating; });
  std::size_t count = 0;
  for (const Event& event : SmallMarket("AAA", 1)) {
    replayer.Apply(event);
    is_repeating = restart_every > 0 && ++count % restart_every == 0;
    if (is_repeating) replayer.Restart(options, replayer.engine().Save(), false);
    is_repeating = false;
  }
  replayer.engine().Finish();
  return readings;
}

TEST(Checkpoint, ARestartAfterEveryEventChangesNoReading) {
  EngineOptions options = OptionsOf(SmallSetup());
  options.model_cadence = 3min;
  const std::vector<Reading> clean = ReadingsOf(options, 0);
  std::set<Metric> with_values;
  for (const Reading& reading : clean) {
    for (const Value& value : reading.values) {
      if (value.ok() && value.number != 0) with_values.insert(value.metric);
    }
  }
  for (const Metric metric :
       {Metric::kRvDropped, Metric::kRvOvernight, Metric::kRvSkewLeg, Metric::kVrp1m,
        Metric::kKernel95, Metric::kHestonPath, Metric::kPositionsProfit}) {
    EXPECT_TRUE(with_values.contains(metric)) << InfoOf(metric).name;
  }
  EXPECT_TRUE(ReadingsOf(options, 1) == clean);
}

TEST(Checkpoint, ARestartRepeatsTheLatestReadingOfEachFamily) {
  const EngineOptions options = OptionsOf(SmallSetup());
  std::map<Family, Reading> latest;
  Replayer replayer(options, [&](const Reading& reading) { latest[reading.family] = reading; });
  const std::vector<Event> events = SmallMarket("AAA", 1);
  for (const Event& event : std::span(events).first(120)) replayer.Apply(event);
  const std::map<Family, Reading> before = std::exchange(latest, {});
  replayer.Restart(options, replayer.engine().Save(), false);
  EXPECT_EQ(latest.size(), MarketFamilies().size());
  EXPECT_TRUE(latest == before);
}

TEST(Checkpoint, AStateThatIsCutShortIsRefused) {
  EngineBench bench;
  bench.Price(At("2024-03-13 10:00"), 100);
  const std::string state = bench.engine().Save();
  EXPECT_TRUE(
      Contains(ErrorOf([&] { EngineBench().engine().Load(state.substr(0, state.size() - 1)); }),
               "cannot be read"));
}

TEST(Forecast, HistoryThatFillsAHoleLateMendsTheSeries) {
  const std::vector<DailyRecord> days = MakeHistory(On("2024-03-12"), 60);
  const Time time = At("2024-03-13 10:00");
  EngineBench whole({.history = {{Symbol(), days}}});
  whole.Send(time, TimeMark{});
  EngineBench late({.history = {{Symbol(), {days.begin(), days.end() - 15}}}});
  late.Send(time, TimeMark{});
  ASSERT_FALSE(late.At(time, Metric::kHarVol).ok());
  for (const DailyRecord& day : std::span(days).last(15)) late.Send(time, day);
  EXPECT_EQ(late.NumberAt(time, Metric::kHarVol), whole.NumberAt(time, Metric::kHarVol));
}

}  // namespace
}  // namespace volmon
