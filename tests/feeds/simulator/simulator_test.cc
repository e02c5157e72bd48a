#include "feeds/simulator/simulator.h"

#include <cmath>

#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"

namespace volmon {
namespace {

std::vector<Event> EventsOf(const SimulatorOptions& options) {
  Simulator simulator(options, {});
  std::vector<Event> events;
  for (Event event; simulator.Next(event);) events.push_back(event);
  return events;
}

// Fang and Oosterlee (2008), section 5.3.
TEST(Bates, GivesThePublishedHestonPrices) {
  const Bates heston{1.5768, 0.0398, 0.5751, -0.5711};
  EXPECT_NEAR(100 * BatesPricer(heston, 0.0175, 1).Call(0), 5.785155450, 1e-7);
  EXPECT_NEAR(100 * BatesPricer(heston, 0.0175, 10).Call(0), 22.318945791, 1e-7);
}

TEST(Bates, WithConstantVarianceItIsMertonsSeries) {
  const Bates merton{1, 0.04, 1e-3, 0, 2, -0.08, 0.1};
  for (const double strike : {0.7, 1.0, 1.15}) {
    double expected = 0;
    for (int n = 0; n < 30; ++n) {
      const double chance = std::exp(-0.5) * std::pow(0.5, n) / std::tgamma(n + 1);
      const double forward = std::exp(-0.5 * std::expm1(-0.075) + n * -0.075);
      expected += chance * BlackFormula(Right::kCall, forward, strike, std::sqrt(0.01 + n * 0.01));
    }
    EXPECT_NEAR(BatesPricer(merton, 0.04, 0.25).Call(std::log(strike)), expected, 1e-7) << strike;
  }
}

TEST(Simulator, TheSeedDecidesEveryEvent) {
  EXPECT_TRUE(EventsOf({.seed = 5, .length = 10s}) == EventsOf({.seed = 5, .length = 10s}));
  EXPECT_FALSE(EventsOf({.seed = 5, .length = 10s}) == EventsOf({.seed = 6, .length = 10s}));
}

TEST(Simulator, QuotesSurroundTheTruePricesOutToEighteenMonths) {
  Simulator simulator({.length = 1s}, {});
  std::map<Time, TruePrices> truth;
  Event event;
  while (simulator.Next(event)) {
    ASSERT_EQ(FaultOf(event), nullptr);
    const auto* quote = std::get_if<Quote>(&event.body);
    if (quote == nullptr) continue;
    const TruePrices& prices =
        truth.try_emplace(quote->expiry, simulator.path(), quote->expiry - event.time)
            .first->second;
    ASSERT_LE(quote->bid, prices.Of(quote->strike, quote->right));
    ASSERT_GE(quote->ask, prices.Of(quote->strike, quote->right));
  }
  EXPECT_GT(truth.rbegin()->first - event.time, Days(18 * 30));
}

TEST(Simulator, TheEngineFindsItsTrueSwapRateAndAPremium) {
  for (const std::uint64_t seed : {1, 2, 3, 4}) {
    Simulator simulator({.seed = seed, .length = 1s}, {});
    EngineBench bench({}, "SIM");
    Event event;
    while (simulator.Next(event)) bench.engine().Apply(event);
    const double years = 30 / 365.0;
    const Points truth =
        World::kRiskNeutral.SwapVariance(simulator.path().variance(), years).Over(years).points();
    EXPECT_NEAR(bench.NumberAt(event.time, Metric::kIndex30d) / truth.value, 1, 0.01) << seed;
    EXPECT_GT(bench.NumberAt(event.time, Metric::kVrp1m), 0) << seed;
    EXPECT_GT(bench.NumberAt(event.time, Metric::kFitInside), 0.99) << seed;
  }
}

TEST(Simulator, RealizedVarianceMeasuresItsTrueVariance) {
  constexpr int kDays = 20;
  Simulator simulator({.quote_interval = 24h, .shock_after = 0s, .length = kDays * 390min}, {});
  EngineBench bench({.models = {.on_demand = {Family::kRealized}}}, "SIM");
  double ratios = 0;
  Time close = kEarliestTime;
  for (Event event; simulator.Next(event);) {
    bench.engine().Apply(event);
    if (event.time > close) close = Calendar().LastOpened(event.time).close;
    if (event.time == close)
      ratios += bench.NumberAt(close, Metric::kRvSession) / simulator.session_variation();
  }
  // One day's estimate has a standard error of 13%.
  EXPECT_NEAR(ratios / kDays, 1, 0.09);
}

}  // namespace
}  // namespace volmon
