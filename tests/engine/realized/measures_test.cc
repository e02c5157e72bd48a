#include "engine/realized/measures.h"

#include <cmath>
#include <random>

#include "monitor/alerts/alerter.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"

namespace volmon {
namespace {

using enum Metric;

std::vector<double> NormalReturns(std::mt19937& random, std::size_t count, double deviation) {
  std::vector<double> returns(count);
  for (double& r : returns) r = std::normal_distribution(0.0, deviation)(random);
  return returns;
}

Time Open() { return At("2024-03-13 09:30"); }

// Trades a price every `step` minutes, and returns the time of the last.
Time Trade(EngineBench& bench, const std::vector<double>& returns, int step) {
  double price = 100;
  Time time = Open();
  bench.Price(time + 1s, price);
  for (const double r : returns) bench.Price(time += step * 1min, price *= std::exp(r));
  return time;
}

TEST(RealizedMeasures, EqualHandComputedValues) {
  EngineBench bench;
  const Time end = Trade(bench, {0.001, -0.002, 0.004, -0.003}, 5);
  EXPECT_NEAR(bench.NumberAt(end, kRvDown), 13e-6, 1e-15);
  EXPECT_NEAR(bench.NumberAt(end, kRvUp), 17e-6, 1e-15);
  EXPECT_NEAR(bench.NumberAt(end, kRvBipower), M_PI / 2 * 22e-6, 1e-15);
  EXPECT_NEAR(bench.NumberAt(end, kRvQuarticity), 4.0 / 3 * 354e-12, 1e-20);
  EXPECT_NEAR(bench.NumberAt(end, kRvMedrv), 1.419358 * 2 * 13e-6, 1e-10);
  EXPECT_NEAR(bench.NumberAt(end, kRvVarianceLeg), 30e-6 + 30e-9 / 3 + 354e-12 / 12, 1e-13);
}

TEST(RealizedMeasures, TheJumpTestIsStandardNormalWithoutJumps) {
  std::mt19937 random(1);
  double sum = 0;
  double squares = 0;
  for (int day = 0; day < 4000; ++day) {
    const double z = JumpStatistic(NormalReturns(random, 78, 1e-3)).value();
    sum += z;
    squares += z * z;
  }
  EXPECT_NEAR(sum / 4000, 0, 0.06);
  EXPECT_NEAR(squares / 4000, 1, 0.12);
}

TEST(RealizedMeasures, AJumpFiresTheDefaultRuleAndLeavesMedRvAlone) {
  std::mt19937 random(2);
  std::vector<double> returns = NormalReturns(random, 390, 3e-4);
  const auto play = [&] {
    EngineBench bench;
    const double med_rv = bench.NumberAt(Trade(bench, returns, 1), kRvMedrv);
    std::string fired;
    Alerter alerter(ParseRules(DefaultRulesText(), "defaults"),
                    [&](const Alert& alert) { fired += alert.rule; });
    for (const Reading& reading : bench.readings()) alerter.Observe(reading);
    return std::pair(med_rv, fired);
  };
  const auto calm = play();
  returns[200] = -0.012;
  const auto jumpy = play();
  EXPECT_EQ(calm.second, "");
  EXPECT_EQ(jumpy.second, "price-jump");
  EXPECT_NEAR(jumpy.first / calm.first, 1, 0.2);
}

TEST(RealizedMeasures, SeldomPricesGiveNoJumpTestRatherThanAFalseAlarm) {
  std::mt19937 random(3);
  EngineBench bench;
  EXPECT_TRUE(Contains(bench.At(Trade(bench, NormalReturns(random, 26, 1e-3), 15), kRvJump).reason,
                       "too seldom"));
}

TEST(RealizedMeasures, TheKernelIsNotNegativeForAlternatingReturns) {
  std::vector<double> returns(390, 0.01);
  for (std::size_t i = 1; i < returns.size(); i += 2) returns[i] = -0.01;
  EngineBench bench;
  const double kernel = bench.NumberAt(Trade(bench, returns, 1), kRvKernel);
  EXPECT_GE(kernel, 0);
  EXPECT_LT(kernel, 0.01 * 390e-4) << "it is all noise";
}

TEST(RealizedMeasures, TheKernelSeesThroughNoise) {
  std::mt19937 random(4);
  double mean = 0;
  for (int day = 0; day < 400; ++day) {
    std::vector<double> returns = NormalReturns(random, 390, 1e-3);
    const std::vector<double> noise =
        NormalReturns(random, 391, 7e-4);  // It doubles the plain sum.
    for (std::size_t i = 0; i < returns.size(); ++i) returns[i] += noise[i + 1] - noise[i];
    mean += RealizedKernel(returns, 390e-6) / 400;
  }
  EXPECT_NEAR(mean / 390e-6, 1, 0.07);
}

TEST(RealizedMeasures, TheSkewLegAddsTheEntropyContractsMoveToTheCubedReturn) {
  EngineBench bench;
  const auto quote = [&](Time now, double forward, double total_variance) {
    for (const int days : {25, 35}) {
      bench.Send(now,
                 QuotesOf(MakeLadder(FlatPricer(forward, std::sqrt(total_variance * days / 35)), 60,
                                     150, 0.1, 0),
                          Open() + Days(days)));
    }
  };
  bench.Price(Open() + 1s, 100);
  bench.Price(Open() + 5min, 100);
  quote(Open() + 5min, 100.03, 0.003);
  EXPECT_FALSE(bench.At(Open() + 5min, kRvSkewLeg).ok());
  bench.Price(Open() + 10min, 99);
  quote(Open() + 10min, 99.03, 0.004);
  // Under Black's model the entropy contract is the total variance.
  const double r = std::log(0.99);
  EXPECT_NEAR(bench.NumberAt(Open() + 10min, kRvSkewLeg),
              3 * 0.001 * -0.01 + 6 * (2 - 2 * 0.99 + r + r * 0.99), 1e-9);
}

}  // namespace
}  // namespace volmon
