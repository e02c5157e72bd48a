#include <cmath>

#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"

namespace volmon {
namespace {

using enum Metric;

// A session that starts at `open` and swings by `swing` every five minutes, and ends where it
// began.
void Swing(EngineBench& bench, std::string_view date, double open, double swing = 0.001,
           std::string_view instrument = "XYZ") {
  const Session session = Calendar().HoursOn(On(date));
  bench.Price(session.open + 1s, open, instrument);
  for (int j = 1; j <= 390; ++j)
    bench.Price(session.open + j * 1min, open * std::exp(j / 5 % 2 * swing), instrument);
}

// Its closes are all 100.
EngineOptions WithHistory() {
  return {.history = {{Symbol(), MakeHistory(On("2024-03-11"), 600)}}};
}

Time LastClose() { return At("2024-03-13 16:00"); }

TEST(Splits, BetweenSessionsOrAfterTheHistoryChangeNoFigure) {
  const auto figures = [](double first_split, double second_split) {
    EngineOptions options = WithHistory();
    options.positions = {{"swap", Symbol("XYZ"), On("2024-03-01"), On("2024-03-13"), {20}, 1000}};
    EngineBench bench(options, "XYZ");
    Swing(bench, "2024-03-12", 100.4 / first_split);
    Swing(bench, "2024-03-13", 101 / first_split / second_split);
    return std::vector{bench.At(LastClose(), kRvDay), bench.At(LastClose(), kHarVol),
                       bench.At(LastClose(), kPositionsProfit)};
  };
  const std::vector<Value> clean = figures(1, 1);
  for (const auto& [first, second] : {std::pair(1.0, 4.0), {1, 1.5}, {1, 0.1}, {2, 1}, {0.05, 1}}) {
    const std::vector<Value> split = figures(first, second);
    for (std::size_t i = 0; i < clean.size(); ++i) {
      ASSERT_TRUE(split[i].ok()) << split[i].reason;
      EXPECT_NEAR(split[i].number / clean[i].number, 1, 1e-9) << first << ' ' << second << ' ' << i;
      EXPECT_EQ(clean[i].reason, "");
    }
    EXPECT_TRUE(Contains(split[1].reason, "taken for a split"));
    EXPECT_TRUE(Contains(split[2].reason, "taken for a split"));
  }
}

TEST(Splits, InClosesFromAFeedAreNoReturnOfARunningSwap) {
  const auto profit = [](double split) {
    EngineBench bench(
        {.positions = {{"swap", Symbol("XYZ"), On("2024-03-01"), On("2024-03-13"), {20}, 1000}}},
        "XYZ");
    for (DailyRecord day : MakeHistory(On("2024-03-13"), 30)) {
      day.close = (day.date.time_since_epoch().count() % 2 == 0 ? 100 : 100.5) /
                  (day.date > On("2024-03-06") ? split : 1);
      bench.Send(LastClose(), day);
    }
    return bench.NumberAt(LastClose(), kPositionsProfit);
  };
  EXPECT_NEAR(profit(3), profit(1), 1e-6);
}

TEST(Crashes, AreNeverErasedInSilence) {
  const auto after = [](double open, Metric metric) {
    EngineBench bench(WithHistory(), "XYZ");
    Swing(bench, "2024-03-12", 100);
    Swing(bench, "2024-03-13", open, 0.01);
    return bench.At(LastClose(), metric);
  };
  EXPECT_NEAR(after(80, kRvOvernight).number, std::pow(std::log(0.8), 2), 1e-12);
  EXPECT_GT(after(80, kHarVol).number, 80);
  for (const Metric metric : {kRvDay, kHarVol}) {
    EXPECT_FALSE(after(50, metric).ok());
    EXPECT_TRUE(Contains(after(50, metric).reason, "or a crash"));
  }
  EXPECT_TRUE(after(50, kRvSession).ok());
}

TEST(Crashes, ACorrectionWithNoSplitConfirmsOne) {
  EngineBench bench(WithHistory(), "XYZ");
  Swing(bench, "2024-03-12", 100);
  Swing(bench, "2024-03-13", 50, 0.01);
  bench.Send(LastClose(), DailyRecord{.date = On("2024-03-13"),
                                      .variance = 0.49,
                                      .close = 50,
                                      .split = 1,
                                      .amendment = Amendment::kReplaced});
  EXPECT_NEAR(bench.NumberAt(LastClose(), kRvOvernight), std::pow(std::log(0.5), 2), 1e-12);
  EXPECT_GT(bench.NumberAt(LastClose(), kHarVol), 200);
}

TEST(Crashes, InASessionsLastPrintCountOnlyIfTheNextDayBearsThemOut) {
  for (const double next_open : {100, 90}) {
    EngineBench bench(WithHistory(), "XYZ");
    Swing(bench, "2024-03-12", 100);
    bench.Price(At("2024-03-12 16:00"), 90, "XYZ");
    EXPECT_NEAR(bench.NumberAt(At("2024-03-12 16:00"), kRv5min), 78e-6, 1e-12);
    EXPECT_TRUE(Contains(bench.At(At("2024-03-12 16:00"), kRv5min).reason, "bad price"));
    Swing(bench, "2024-03-13", next_open);
    EXPECT_NEAR(bench.NumberAt(LastClose(), kRvOvernight), std::pow(std::log(next_open / 100), 2),
                1e-12);
  }
}

TEST(Rolls, AtMiddayKeepBothHalvesWithNoReturnBetween) {
  // The new contract may trade all day, or start at the roll, and the roll may be early or late.
  for (const auto& [roll, overlaps] : {std::pair(200, true), {200, false}, {60, false}}) {
    EngineBench bench;
    const Time open = At("2024-03-13 09:30");
    bench.Price(open + 1s, 5000, "ESH4");
    for (int j = 1; j <= 390; ++j) {
      const double price = 5000 * std::exp(j / 5 % 2 * 0.001);
      if (j <= roll) bench.Price(open + j * 1min, price, "ESH4", 5);
      if (j > roll || overlaps) bench.Price(open + j * 1min, 1.01 * price, "ESM4");
    }
    EXPECT_NEAR(bench.NumberAt(LastClose(), kRv5min), 78e-6, 1e-12) << roll << overlaps;
  }
}

TEST(ForeignHistory, GivesTheForecastACaveatThatLasts) {
  EngineBench ticks(WithHistory());
  for (Date date = On("2024-03-12"); date <= On("2024-03-22");
       date = Calendar().SessionAfter(date).date) {
    Swing(ticks, FormatDate(date), 1000, 0.001, "SPX");
    const Time close = Calendar().HoursOn(date).close;
    EXPECT_TRUE(Contains(ticks.At(close, kHarVol).reason, "another's")) << FormatDate(date);
    EXPECT_LT(ticks.NumberAt(close, kRvDay), 1e-4);
  }
  EngineBench stand_in(WithHistory());
  Swing(stand_in, "2024-03-12", 10, 0.001, "SPY");
  EXPECT_EQ(stand_in.At(At("2024-03-12 16:00"), kHarVol).reason, "");
}

Value WithChainAt(double forward, const EngineOptions& options, Metric metric) {
  EngineBench bench(options);
  const Time now = At("2024-03-12 10:00");
  for (const Time expiry : {At("2024-04-05 16:00"), At("2024-04-19 16:00")}) {
    const Pricer price = FlatPricer(forward, 0.2 * std::sqrt(YearsOf(expiry - now)));
    bench.Send(
        now, QuotesOf(MakeLadder(price, 0.7 * forward, 1.35 * forward, forward / 400, 0), expiry));
  }
  return bench.At(now, metric);
}

TEST(ForeignHistory, ShowsAgainstTheOptionsForwardToo) {
  EXPECT_TRUE(Contains(WithChainAt(5000, WithHistory(), kVrp1m).reason, "another's"));
  EXPECT_TRUE(Contains(WithChainAt(5000, WithHistory(), kKernel95).reason, "another's"));
  EXPECT_EQ(WithChainAt(101, WithHistory(), kHarVol).reason, "");
}

TEST(Horizon, MovesOnlyTheHeadlineForecast) {
  EngineOptions other = WithHistory();
  other.forecast.horizon = 5;
  for (const Metric metric : {kVrp1m, kKernel95, kHarVol}) {
    const Value usual = WithChainAt(100, WithHistory(), metric);
    const Value changed = WithChainAt(100, other, metric);
    ASSERT_TRUE(usual.ok() && changed.ok()) << usual.reason << changed.reason;
    EXPECT_EQ(usual.number == changed.number, metric != kHarVol);
  }
}

TEST(Amendments, OutrankTicksAndLaterHistory) {
  const auto forecast = [](double swing, const std::vector<DailyRecord>& records) {
    EngineBench bench(WithHistory(), "XYZ");
    if (swing > 0) Swing(bench, "2024-03-12", 100, swing);
    Swing(bench, "2024-03-13", 100, 0.001, "OTHER");
    for (const DailyRecord& record : records) bench.Send(LastClose(), record);
    return bench.NumberAt(LastClose(), kHarVol);
  };
  const DailyRecord day{.date = On("2024-03-12"), .variance = 2e-4};
  const DailyRecord replaced{.date = day.date, .variance = 2e-4, .amendment = Amendment::kReplaced};
  const DailyRecord struck{.date = day.date, .amendment = Amendment::kStruckOut};
  EXPECT_GT(forecast(0.004, {day}), 1.2 * forecast(0, {day}));
  EXPECT_EQ(forecast(0.004, {replaced, {.date = day.date, .variance = 9e-4}}), forecast(0, {day}));
  EXPECT_EQ(forecast(0.004, {struck, day}), forecast(0, {}));
  EXPECT_EQ(forecast(0.004, {struck, replaced}), forecast(0, {day}));
}

}  // namespace
}  // namespace volmon
