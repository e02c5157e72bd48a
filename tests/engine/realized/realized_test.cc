#include <cmath>
#include <random>

#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"

namespace volmon {
namespace {

using enum Metric;

double SquaredReturn(double from, double to) { return std::pow(std::log(to / from), 2); }

// One price just after the open, then one at the end of each minute.
void TradeSession(EngineBench& bench, std::string_view date,
                  const std::function<double(int)>& price_at,
                  std::string_view instrument = "ESH4") {
  const Session session = Calendar().HoursOn(On(date));
  bench.Price(session.open + 1s, price_at(0), instrument);
  for (int j = 1; j <= session.minutes(); ++j)
    bench.Price(session.open + j * 1min, price_at(j), instrument);
}

TEST(Realized, EqualsTheFormulasAtEveryMinute) {
  std::mt19937 random(3);
  std::normal_distribution<double> normal;
  EngineBench bench;
  const Time open = At("2024-03-13 09:30");
  bench.Price(open, 90);
  bench.Price(open + 1ms, 90.1);
  std::vector<double> p{90.1};
  for (int n = 1; n <= 390; ++n) {
    p.push_back(p.back());
    for (int tick = static_cast<int>(random() % 3); tick > 0; --tick) {
      p.back() *= std::exp(3e-4 * normal(random));
      bench.Price(open + n * 1min - (tick - 1) * 20s, p.back());
    }
    double plain = 0;
    double subsampled = 0;
    for (int j = 5; j <= n; j += 5) plain += SquaredReturn(p[j - 5], p[j]);
    for (int j = 1; j <= n + 4; ++j)
      subsampled += SquaredReturn(p[std::max(j - 5, 0)], p[std::min(j, n)]) / 5;
    ASSERT_NEAR(bench.NumberAt(open + n * 1min, kRv5min), plain, 1e-17) << n;
    ASSERT_NEAR(bench.NumberAt(open + n * 1min, kRvSession), subsampled, 1e-17) << n;
  }
}

TEST(Realized, TheOvernightReturnRunsFromTheLastPriceInHours) {
  EngineBench bench;
  TradeSession(bench, "2024-03-12", [](int) { return 100; });
  EXPECT_FALSE(bench.At(At("2024-03-12 16:00"), kRvOvernight).ok());
  EXPECT_TRUE(Contains(bench.At(At("2024-03-12 16:00"), kRvDay).reason, "session alone"));
  bench.Price(At("2024-03-12 19:00"), 100.4);
  TradeSession(bench, "2024-03-13", [](int) { return 103; });
  EXPECT_DOUBLE_EQ(bench.NumberAt(At("2024-03-13 16:00"), kRvDay), SquaredReturn(100, 103));
  TradeSession(bench, "2024-03-15", [](int) { return 104; });
  EXPECT_FALSE(bench.At(At("2024-03-15 16:00"), kRvOvernight).ok()) << "a day is missing";
}

TEST(Realized, TheHistorysCloseServesOnlyForTheIndexItself) {
  const EngineOptions options{.history = {{Symbol(), MakeHistory(On("2024-03-12"), 30)}}};
  EngineBench index(options);
  TradeSession(
      index, "2024-03-13", [](int) { return 101; }, "SPX");
  EXPECT_DOUBLE_EQ(index.NumberAt(At("2024-03-13 16:00"), kRvOvernight), SquaredReturn(100, 101));
  EngineBench futures(options);
  TradeSession(futures, "2024-03-13", [](int) { return 101; });
  EXPECT_FALSE(futures.At(At("2024-03-13 16:00"), kRvOvernight).ok());
}

TEST(Realized, NoReturnSpansTwoContractsAndItRollsBetweenSessions) {
  EngineBench bench;
  // Only the back contract moves, by one step at noon. It trades more from the second day on.
  for (int day = 0; day < 3; ++day) {
    const Time open = At("2024-03-06 09:30") + Days(day);
    for (int j = 1; j <= 390; ++j) {
      bench.Price(open + j * 1min - 30s, 5033 + day + (j > 150 ? 1 : 0), "ESM4", day == 0 ? 1 : 9);
      bench.Price(open + j * 1min, 5000, "ESH4", 5);
    }
    EXPECT_DOUBLE_EQ(bench.NumberAt(open + 390min, kRvDay), day < 2 ? 0 : SquaredReturn(5035, 5036))
        << day;
  }
}

TEST(Realized, FuturesOnGoodFridayMakeNoTradingDay) {
  EngineBench bench;
  TradeSession(bench, "2024-03-28", [](int) { return 100; });
  TradeSession(bench, "2024-03-29", [](int j) { return 100 + 0.01 * j; });
  EXPECT_EQ(bench.NumberAt(At("2024-03-29 16:00"), kRvSession), 0);
  TradeSession(bench, "2024-04-01", [](int) { return 104; });
  EXPECT_DOUBLE_EQ(bench.NumberAt(At("2024-04-01 16:00"), kRvOvernight), SquaredReturn(100, 104));
}

TEST(Realized, AnEarlyCloseEndsTheSessionAndNothingGoesStale) {
  EngineBench bench;
  TradeSession(bench, "2024-11-29", [](int j) { return j < 100 ? 100 : 100.1; });
  bench.Price(At("2024-11-29 13:10"), 100.3);
  for (Time t = At("2024-11-29 13:15"); t < At("2024-11-29 17:00"); t += 1min)
    bench.Send(t, TimeMark{});
  EXPECT_DOUBLE_EQ(bench.NumberAt(At("2024-11-29 17:00"), kRvSession), SquaredReturn(100, 100.1));
  for (const Reading& reading : bench.readings())
    EXPECT_NE(reading.values.front().status, Status::kStale);
}

TEST(Realized, SilenceInTradingHoursIsStale) {
  EngineBench bench;
  bench.Price(At("2024-03-13 09:31"), 100);
  bench.Price(At("2024-03-13 09:40"), 100);
  bench.Send(At("2024-03-13 09:56"), TimeMark{});
  EXPECT_EQ(bench.At(At("2024-03-13 09:56"), kRvSession).status, Status::kStale);
}

TEST(Realized, ABadPrintIsDroppedAndATrueGapIsKept) {
  EngineBench bench;
  const Time open = At("2024-03-13 09:30");
  for (int second = 10; second <= 3600; second += 10) {
    bench.Price(open + second * 1s, second == 600 || second >= 1800 ? 102 : 100);
    if (second == 600) {
      EXPECT_EQ(bench.NumberAt(open + 10min, kRvSession), 0) << "not even for a moment";
    }
  }
  EXPECT_DOUBLE_EQ(bench.NumberAt(open + 1h, kRvSession), SquaredReturn(100, 102));
  EXPECT_DOUBLE_EQ(bench.NumberAt(open + 1h, kRv5min), SquaredReturn(100, 102));
  EXPECT_EQ(bench.NumberAt(open + 1h, kRvDropped), 1);
}

TEST(Realized, ABadFirstPrintIsDropped) {
  EngineBench bench;
  const Time open = At("2024-03-13 09:30");
  for (int second = 1; second <= 600; ++second)
    bench.Price(open + second * 1s, second == 1 ? 10 : 100);
  EXPECT_EQ(bench.NumberAt(open + 10min, kRvSession), 0);
  EXPECT_EQ(bench.NumberAt(open + 10min, kRvDropped), 1);
}

TEST(Realized, TheLastPrintCountsUntilALaterOneRefutesIt) {
  EngineBench bench;
  TradeSession(bench, "2024-03-13", [](int j) { return j < 390 ? 100 : 97; });
  EXPECT_DOUBLE_EQ(bench.NumberAt(At("2024-03-13 16:00"), kRvSession), SquaredReturn(100, 97));
  bench.Price(At("2024-03-13 16:00:01"), 100);
  EXPECT_EQ(bench.NumberAt(At("2024-03-13 16:00:01"), kRvSession), 0);
}

TEST(Realized, ACoinTradesAllDayEveryDay) {
  EngineBench bench({}, "BTC");
  const Time midnight = At("2024-12-25 00:00Z");
  for (int j = 1; j <= 1440; ++j)
    bench.Price(midnight + j * 1min, j < 1400 ? 100 : 101, "BTC-PERPETUAL");
  EXPECT_DOUBLE_EQ(bench.NumberAt(midnight + 24h, kRvSession), SquaredReturn(100, 101));
  EXPECT_NEAR(bench.NumberAt(midnight + 24h, kRvVol), 100 * std::log(1.01) * std::sqrt(365), 1e-9);
}

}  // namespace
}  // namespace volmon
