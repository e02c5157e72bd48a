#include <algorithm>
#include <cmath>
#include <future>

#include "engine/numerics/pause_point.h"
#include "engine/service/model_worker.h"
#include "feeds/simulator/simulator.h"
#include "tests/support/allocations.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"
#include "tests/support/small_market.h"

namespace volmon {
namespace {

using enum Metric;

std::vector<Quote> Chain(Time now, double volatility) {
  std::vector<Quote> quotes;
  for (const Time expiry : {At("2024-04-05 16:00"), At("2024-04-19 16:00")}) {
    const Ladder ladder = MakeLadder(
        FlatPricer(100.1, volatility * std::sqrt(YearsOf(expiry - now))), 70, 135, 0.5, 0.002);
    for (const Quote& quote : QuotesOf(ladder, expiry, Settlement::kPm)) quotes.push_back(quote);
  }
  return quotes;
}

std::vector<Reading> Of(Family family, std::vector<Reading> readings) {
  std::erase_if(readings, [family](const Reading& reading) { return reading.family != family; });
  return readings;
}

TEST(Pipeline, EventsThatShareATimeApplyTogether) {
  EngineBench bench;
  const Time now = At("2024-03-13 10:00");
  bench.Send(now, Chain(now, 0.2));
  EXPECT_TRUE(bench.readings().empty());
  bench.Send(now, TimeMark{});
  const std::vector<Reading> readings = Of(Family::kIndex, bench.readings());
  ASSERT_EQ(readings.size(), 1U);
  EXPECT_NEAR(readings[0][kIndex30d].number, 20, 0.05);
  EXPECT_EQ(readings[0].input_sequence, Chain(now, 0.2).size());
}

TEST(Pipeline, TheModelLaneRunsOnItsCadenceInEventTime) {
  EngineBench bench({.model_cadence = 10s});
  const Time start = At("2024-03-13 10:00");
  for (const Duration offset : {1s, 4s, 12s, 45s}) bench.Send(start + offset, Chain(start, 0.2));
  bench.engine().Finish();
  const std::vector<Reading> readings = Of(Family::kSurface, bench.readings());
  ASSERT_EQ(readings.size(), 3U);
  EXPECT_EQ(readings[0].time, start + 10s);
  EXPECT_EQ(readings[0].input_sequence, 2 * Chain(start, 0.2).size());
  EXPECT_EQ(readings[1].time, start + 20s);
  EXPECT_EQ(readings[2].time, start + 45s);
}

TEST(Pipeline, QuotesGoStaleOnlyInTradingHours) {
  EngineBench bench;
  bench.Send(At("2024-03-15 15:55"), Chain(At("2024-03-15 15:55"), 0.2));
  bench.Send(At("2024-03-18 09:35"), TimeMark{});
  EXPECT_NEAR(bench.NumberAt(At("2024-03-18 09:35"), kIndex30d), 20, 0.05);
  bench.Send(At("2024-03-18 09:41"), TimeMark{});
  for (const Metric metric : {kIndex30d, kVrp1m, kQVol, kKernel90}) {
    EXPECT_EQ(bench.At(At("2024-03-18 09:41"), metric).status, Status::kStale);
  }
}

TEST(Pipeline, EveryMissingValueHasAReason) {
  EngineBench bench;
  bench.Send(At("2024-03-13 10:00"), Quote{At("2024-04-05 16:00"), 100, 1, 2});
  bench.engine().Finish();
  EXPECT_EQ(bench.readings().size(), MarketFamilies().size());
  for (const Reading& reading : bench.readings()) {
    for (const Value& value : reading.values)
      EXPECT_TRUE(value.ok() || !value.reason.empty()) << InfoOf(value.metric).name;
  }
}

TEST(Pipeline, RefusesInvalidAndOldEventsWithoutMovingItsClock) {
  EngineBench bench;
  const Time now = At("2024-03-13 10:00");
  bench.Price(now, 100);
  EXPECT_EQ(bench.Send(now + 24h, Tick{{}, std::nan("")}), Applied::kInvalid);
  EXPECT_EQ(bench.Send(now + 24h, Quote{now + 48h, 100, 2, 1}), Applied::kInvalid);
  EXPECT_EQ(bench.Send(now - 2min, Tick{{}, 100}), Applied::kTooOld);
  EXPECT_EQ(bench.Send(now - 2s, Tick{{}, 100}), Applied::kYes);
}

TEST(Pipeline, UnderlyingsDoNotAffectEachOther) {
  const Time now = At("2024-03-13 10:00");
  EngineBench bench;
  for (const Quote& quote : Chain(now, 0.2)) {
    bench.Send(now, quote);
    bench.engine().Apply(
        {now + 1h, Symbol("RUT"),
         Quote{quote.expiry, quote.strike, 5, 6, quote.right, quote.settlement, true}});
  }
  EXPECT_NEAR(bench.NumberAt(now, kIndex30d), 20, 0.05);
}

TEST(Pipeline, TheFastLaneAllocatesNothingOnceWarm) {
  const Time start = At("2024-03-13 10:00:01");
  const std::vector<Quote> calm = Chain(start, 0.2);
  const std::vector<Quote> wild = Chain(start, 0.3);
  int readings = 0;
  Engine engine(
      {.history = {{Symbol(), MakeHistory(On("2024-03-12"), 600)}}, .model_cadence = 24h},
      [&](const Reading& /*reading*/) { ++readings; }, [](const ModelJob& /*job*/) {});
  const Symbol spx("SPX");
  Time now = start;
  const auto play = [&](const std::vector<Quote>& quotes) {
    for (const Quote& quote : quotes) {
      engine.Apply({now += 500ms, spx, quote});
      engine.Apply({now, spx, Tick{spx, 100 + quote.strike / 1000}});
    }
  };
  for (int round = 0; round < 4; ++round) play(calm);
  readings = 0;
  const std::size_t before = AllocationsOnThisThread();
  play(wild);
  play(calm);
  EXPECT_EQ(AllocationsOnThisThread(), before);
  EXPECT_GT(before, 0U);
  EXPECT_GT(readings, 500);
}

TEST(Pipeline, ComputingOnDemandGivesTheSameValuesAsStreaming) {
  EngineOptions on_demand;
  for (const FamilyInfo& info : MarketFamilies()) on_demand.models.on_demand.insert(info.family);
  EngineBench streaming({}, "SIM");
  EngineBench lazy(on_demand, "SIM");
  Simulator simulator({.quote_interval = 30s, .shock_after = 3min, .length = 6min}, {});
  Event event;
  while (simulator.Next(event)) {
    streaming.engine().Apply(event);
    lazy.engine().Apply(event);
  }
  EXPECT_TRUE(lazy.readings().empty());
  for (const MetricInfo& info : MarketMetrics()) {
    EXPECT_EQ(lazy.At(event.time, info.metric), streaming.At(event.time, info.metric)) << info.name;
  }
  EXPECT_TRUE(lazy.At(event.time, kErp1m).ok());
}

void WaitUntilIdle(ModelWorker& worker) {
  const auto idle = std::make_shared<std::promise<void>>();
  worker.WhenDownTo(0, [idle] { idle->set_value(); });
  idle->get_future().wait();
}

TEST(ModelLane, AModelThatThrowsLeavesAStatusAndTheNextJobIsWhole) {
  const Time now = At("2024-03-13 10:00");
  EngineBench clean;
  clean.Send(now, Chain(now, 0.2));
  EngineBench bench;
  bench.Send(now, Chain(now, 0.2));
  at_pause_point = [] { throw std::out_of_range("no such row"); };
  const Value failed = bench.At(now, kQVol);
  at_pause_point = nullptr;
  EXPECT_EQ(failed.status, Status::kNoFit);
  EXPECT_EQ(failed.reason, "a model failed: no such row");
  EXPECT_TRUE(bench.At(now, kIndex30d).ok());
  bench.Send(now, Chain(now, 0.2));
  EXPECT_EQ(bench.NumberAt(now, kQVol), clean.NumberAt(now, kQVol));
}

TEST(ModelWorker, OnlyItsThreadGivesWayAndTheModelsOftenLetIt) {
  bool gives_way = false;
  ModelWorker worker([&](const ModelJob& /*job*/) { gives_way = at_pause_point != nullptr; });
  worker.Push({.underlying = Symbol("SPX")});
  WaitUntilIdle(worker);
  EXPECT_TRUE(gives_way);
  ASSERT_FALSE(at_pause_point);

  int pauses = 0;
  at_pause_point = [&] { ++pauses; };
  const Time now = At("2024-03-13 10:00");
  EngineBench bench;
  bench.Send(now, Chain(now, 0.2));
  EXPECT_TRUE(bench.At(now, kQVol).ok());
  at_pause_point = nullptr;
  EXPECT_GT(pauses, 50);
}

TEST(ModelWorker, WhenBehindALiveFeedItKeepsTheLatestJob) {
  std::mutex barrier;
  std::vector<std::uint64_t> done;
  ModelWorker worker([&](const ModelJob& job) {
    const std::lock_guard wait(barrier);
    done.push_back(job.input_sequence);
  });
  {
    const std::lock_guard hold(barrier);
    for (std::uint64_t i = 1; i <= 100; ++i)
      worker.PushOrReplace({.underlying = Symbol("SPX"), .input_sequence = i});
  }
  WaitUntilIdle(worker);
  EXPECT_LE(done.size(), ModelWorker::kMaxQueued + 1);
  EXPECT_TRUE(std::ranges::is_sorted(done));
  EXPECT_EQ(done.back(), 100U);
}

TEST(Replayer, SeveralThreadsGiveTheReadingsOfOneInTheSameOrder) {
  const auto replay = [](std::size_t threads) {
    std::vector<Reading> readings;
    EngineOptions options = OptionsOf(SmallSetup());
    options.model_cadence = 20s;
    Replayer replayer(
        options, [&](const Reading& reading) { readings.push_back(reading); }, {}, threads);
    for (const Event& event : SmallMarket("AAA", 1, 1)) replayer.Apply(event);
    replayer.models().Drain();
    return readings;
  };
  const std::vector<Reading> alone = replay(1);
  EXPECT_GT(Of(Family::kSurface, alone).size(), 20U);
  EXPECT_TRUE(replay(3) == alone);
}

}  // namespace
}  // namespace volmon
