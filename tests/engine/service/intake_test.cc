#include "engine/journal/feed_positions.h"
#include "engine/service/conflation.h"
#include "engine/service/event_validator.h"
#include "proto/codec/event_codec.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"
#include "tests/support/small_market.h"
#include "volmon/v1/events.pb.h"

namespace volmon {
namespace {

Event TickAt(Time time, double price = 100) { return {time, Symbol("SPX"), Tick{{}, price}}; }

// How many of the events pass, on 2024-03-13 at 10:00.
std::size_t Passing(const std::vector<Event>& events, FeedTime feed_time,
                    IntakeOptions options = {}) {
  v1::EventBatch batch;
  batch.set_underlying("SPX");
  for (const Event& event : events) Encode(event, *batch.add_events());
  EngineBench bench;
  std::vector<Event> passed;
  EventValidator(std::move(options), bench.engine(), [](std::string_view) {
  }).Admit(batch.SerializeAsString(), feed_time, At("2024-03-13 10:00"), passed);
  return passed.size();
}

TEST(EventValidator, ALiveEventMayNotBeAheadOfTheWallClock) {
  EXPECT_EQ(Passing({TickAt(At("2024-03-13 10:01"))}, FeedTime::kWallClock), 1U);
  EXPECT_EQ(Passing({TickAt(At("2024-03-13 10:02"))}, FeedTime::kWallClock), 0U);
  EXPECT_EQ(Passing({TickAt(At("2024-03-13 10:02"))}, FeedTime::kWallClock, {.max_ahead = 1h}), 1U);
}

TEST(EventValidator, AFileMayLieInTheFutureButNotLeapThere) {
  const auto passing = [](std::string_view first, std::string_view second) {
    return Passing({TickAt(At(first)), TickAt(At(second))}, FeedTime::kItsOwn);
  };
  EXPECT_EQ(passing("2030-01-04 10:00", "2030-01-07 10:00"), 2U);
  EXPECT_EQ(passing("2008-01-04 10:00", "2018-01-05 10:00"), 2U);
  EXPECT_EQ(passing("2018-01-04 10:00", "2081-01-06 10:00"), 1U);
}

TEST(EventValidator, TakesOnlyTheUnderlyingsItIsGiven) {
  const std::vector tick{TickAt(At("2024-03-13 09:59"))};
  EXPECT_EQ(Passing(tick, FeedTime::kWallClock, {{Symbol("RUT")}}), 0U);
  EXPECT_EQ(Passing(tick, FeedTime::kWallClock, {{Symbol("RUT"), Symbol("SPX")}}), 1U);
}

TEST(FeedPositions, ARestartedFeedsRepeatsAreTakenOutButNotOtherEventsOfTheSameTime) {
  const Time time = At("2024-03-13 10:00");
  const auto second_run = [&](const std::string& feed, std::vector<Event> events) {
    FeedPositions positions;
    Input first{"a", 1, 1, {TickAt(time - 1s), TickAt(time, 1), TickAt(time, 2)}};
    positions.Advance(first);
    Input second{feed, 2, 1, std::move(events)};
    positions.Advance(second);
    return second.events;
  };
  const std::vector again{TickAt(time - 1s), TickAt(time, 1), TickAt(time, 2), TickAt(time, 2)};
  EXPECT_EQ(second_run("a", again), std::vector{again.back()});
  EXPECT_EQ(second_run("b", again), again);
  const std::vector other{TickAt(time, 3), TickAt(time, 4)};
  EXPECT_EQ(second_run("a", other), other);
}

TEST(Conflation, KeepsEveryTickAndEachContractsLastQuote) {
  const Time time = At("2024-03-13 10:00:10");
  const auto quote = [&](Duration after, double strike, double bid) {
    return Event{time + after, Symbol("SPX"), Quote{time + Days(30), strike, bid, 9}};
  };
  std::vector events{TickAt(time),     quote(1s, 90, 1),  quote(2s, 95, 2), TickAt(time + 3s),
                     quote(4s, 90, 3), TickAt(time + 5s), quote(60s, 90, 4)};
  EXPECT_EQ(Conflate(events), 1U);
  EXPECT_EQ(events, (std::vector{TickAt(time), TickAt(time + 3s), quote(4s, 90, 3),
                                 quote(4s, 95, 2), TickAt(time + 5s), quote(60s, 90, 4)}));
}

TEST(Conflation, LeavesEveryMinutesFiguresAsTheyWere) {
  // The market's quotes come again and again, at prices that only the last of each corrects.
  std::vector<Event> events;
  for (const Event& event : SmallMarket("AAA", 3)) {
    const auto* quote = std::get_if<Quote>(&event.body);
    if (quote != nullptr && !events.empty() && events.back().time < event.time - 1s) {
      Quote early = *quote;
      early.ask += 1;
      events.push_back({event.time - 1s, event.underlying, early});
    }
    events.push_back(event);
  }
  const auto figures = [](const std::vector<Event>& input) {
    EngineOptions options = OptionsOf(SmallSetup());
    options.models.on_demand = {Family::kRealized, Family::kIndex};
    EngineBench bench(options, "AAA");
    std::vector<Value> values;
    for (std::size_t i = 0; i < input.size(); ++i) {
      bench.engine().Apply(input[i]);
      const Time end = CeilTo(input[i].time, 1min);
      if (i + 1 < input.size() && input[i + 1].time <= end) continue;
      for (const Metric metric : {Metric::kIndex30d, Metric::kRvSession, Metric::kRvSkewLeg})
        values.push_back(bench.At(end, metric));
    }
    return values;
  };
  for (const std::size_t size : {7, 45, 100'000}) {
    std::vector<Event> conflated;
    std::size_t removed = 0;
    for (std::size_t i = 0; i < events.size(); i += size) {
      const auto part = std::span(events).subspan(i, std::min(size, events.size() - i));
      std::vector<Event> held(part.begin(), part.end());
      removed += Conflate(held);
      conflated.insert(conflated.end(), held.begin(), held.end());
    }
    EXPECT_GT(removed, 30U);
    EXPECT_TRUE(figures(conflated) == figures(events)) << size;
  }
}

TEST(Overrun, StartsOnlyWhileTheLagKeepsGrowing) {
  const auto verdicts = [](const std::vector<int>& lags_ms) {
    Overrun overrun(250ms);
    Overrun::Instant now;
    std::string text;
    for (const int lag : lags_ms)
      text += overrun.Update(lag * 1ms, now += Overrun::kCheckPeriod) ? 'Y' : '-';
    return text;
  };
  EXPECT_EQ(verdicts({100, 200, 300, 400, 500, 300, 200, 100, 300}), "----YYY--");
  EXPECT_EQ(verdicts({0, 9000, 8000, 7000, 6000, 0}), "------");
}

}  // namespace
}  // namespace volmon
