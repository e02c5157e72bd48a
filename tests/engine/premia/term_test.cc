#include <cmath>

#include "engine/forecast/har.h"
#include "engine/premia/two_factor.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"

namespace volmon {
namespace {

using enum Metric;

// A chain with expiries at whole months, whose volatilities in points the function gives.
void SendChain(EngineBench& bench, Time time, const std::vector<int>& months,
               const std::function<double(int)>& points) {
  for (const int month : months) {
    const double total = points(month) / 100 * std::sqrt(YearsOfMonths(month));
    const double step = std::round(250 * total);
    for (Quote quote : QuotesOf(
             MakeLadder(FlatPricer(1000, total), 1000 - 16 * step, 1000 + 30 * step, step, 0.002),
             time + Days(30 * month), Settlement::kPm)) {
      quote.in_snapshot = true;
      bench.Send(time, quote);
    }
  }
}

EngineOptions OptionsWith(std::vector<DailyRecord> history) {
  EngineOptions options{.history = {{Symbol(), std::move(history)}},
                        .models = {.on_demand = {Family::kTerm, Family::kSwaps, Family::kIndex}}};
  options.markets.Edit(Symbol("SPX")).flat_rate = 0;
  return options;
}

// Closes that rise and fall by 1% in turn.
std::vector<DailyRecord> Zigzag(int days) {
  std::vector<DailyRecord> history = MakeHistory(On("2024-03-13"), days);
  for (std::size_t i = 0; i < history.size(); ++i)
    history[i].close = 1000 * std::exp(i % 2 == 0 ? 0.01 : 0);
  return history;
}

// By the swap's floating leg, for a span with as many rises as falls.
double ZigzagPointsSquared(int trading_days, int days) {
  return 1e4 * trading_days * 2 * (std::cosh(0.01) - 1) * 365 / days;
}

TEST(TwoFactors, LoadingsAreThoseOfTheExpectedPath) {
  // From s = 10 and l = 20, the short factor is expected at 10, 15, and 0.5 * 15 + 0.5 * 19.
  EXPECT_NEAR(LoadingsOf({0.5, 0.9, 1}, 3).RateAt({10, 20}), (10 + 15 + 17) / 3.0, 1e-12);
}

TEST(Term, ACurveOfTheModelGivesItsFactorsAndABumpShowsAsRich) {
  const auto points = [](int months) {
    return PointsOfRate(LoadingsOf({}, months).RateAt({12, 24})).value;
  };
  const std::vector months{1, 2, 3, 4, 5, 6, 7, 8};
  const Time time = At("2024-03-13 16:00");
  EngineBench bench(OptionsWith({}));
  SendChain(bench, time, months, points);
  EXPECT_NEAR(bench.NumberAt(time, kCurveShort), 12, 0.05);
  EXPECT_NEAR(bench.NumberAt(time, kCurveLong), std::sqrt(12 * 24), 0.1);
  EXPECT_NEAR(bench.NumberAt(time, kRich3m), 0, 0.03);
  EXPECT_FALSE(bench.At(time, kRich12m).ok());

  SendChain(bench, time + 1min, months,
            [&](int month) { return points(month) + (month == 3 ? 0.5 : 0); });
  EXPECT_NEAR(bench.NumberAt(time + 1min, kRich3m), 0.4, 0.05);
  EXPECT_LT(bench.NumberAt(time + 1min, kRich6m), 0);
}

TEST(Term, EachPremiumHasAForecastOfItsOwnHorizon) {
  const std::vector<DailyRecord> history = MakeHistory(On("2024-03-13"), 700);
  const Time time = At("2024-03-13 16:00");
  EngineBench bench(OptionsWith(history));
  SendChain(bench, time, {1, 3, 6}, [](int) { return 15; });
  for (const auto& [horizon, forecast, premium] :
       {std::tuple(63, kHar3m, kVrp3m), {126, kHar6m, kVrp6m}}) {
    Har har({.horizon = horizon});
    for (const DailyRecord& day : history) har.AddDay(day);
    const double expected = 100 * har.Forecast()->daily_volatility * std::sqrt(252.0);
    EXPECT_NEAR(bench.NumberAt(time, forecast), expected, 1e-9);
    EXPECT_NEAR(bench.NumberAt(time, premium), 225 - expected * expected, 1.5);
  }
  EXPECT_TRUE(Contains(bench.At(time, kHar12m).reason, "a longer forecast needs"));
}

TEST(Term, AMaturedSwapRealizesItsStrikeLessTheVarianceSince) {
  EngineBench bench(OptionsWith(Zigzag(100)));
  const Time struck = At("2024-02-06 16:00");
  SendChain(bench, struck, {1, 2}, [](int) { return 20; });
  const double strike = bench.NumberAt(struck, kIndex30d);
  bench.Send(At("2024-03-05 16:00"), TimeMark{});
  EXPECT_TRUE(Contains(bench.At(At("2024-03-05 16:00"), kVrp1mRealized).reason, "has matured yet"));

  // Thirty days on is the 7th of March. During the 8th, that is still the last close.
  for (const Time time : {At("2024-03-07 16:00"), At("2024-03-08 12:00")}) {
    bench.Send(time, TimeMark{});
    EXPECT_NEAR(bench.NumberAt(time, kVrp1mRealized), strike * strike - ZigzagPointsSquared(21, 30),
                0.05);
  }
}

TEST(Term, GivenWeightsASwapSplitsIntoExpectedVarianceAndItsDiscountRate) {
  const Time time = At("2024-03-07 16:00");
  EngineOptions options = OptionsWith(Zigzag(100));
  options.models.discount = {{{3, {-0.3, 0.25, 0.1, 0.5, 0, 0.25}}}, 2};
  EngineBench bench(options);
  SendChain(bench, time, {1, 2, 3}, [](int months) { return 14 + months; });
  const auto log_variance = [&](Metric metric) {
    return 2 * std::log(bench.NumberAt(time, metric) / 100);
  };
  const double expected = -0.3 + 0.25 * std::log(ZigzagPointsSquared(21, 30) / 1e4) + 0.1 * 2 +
                          0.5 * log_variance(kSwap1m) + 0.25 * log_variance(kSwap3m);
  EXPECT_NEAR(log_variance(kExpected3m), expected, 1e-4);
  EXPECT_NEAR(log_variance(kExpected3m) - bench.NumberAt(time, kDiscount3m) / 100,
              log_variance(kSwap3m), 1e-12);
  EXPECT_TRUE(Contains(bench.At(time, kDiscount1m).reason, "volmon fit curve"));
}

}  // namespace
}  // namespace volmon
