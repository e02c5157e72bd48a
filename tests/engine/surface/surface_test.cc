#include "engine/surface/arbitrage.h"
#include "engine/surface/term_structure.h"
#include "feeds/simulator/price_path.h"
#include "tests/support/chains.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"
#include "tests/support/model_bench.h"

namespace volmon {
namespace {

using enum Metric;

Time Now() { return At("2024-03-13 10:00"); }

Model Skewed() { return BatesModel(World::kRiskNeutral, 0.03); }

// The notes of the expiries' table.
std::string Notes(const EngineBench& bench) {
  std::string notes;
  for (const Reading& reading : bench.readings()) {
    if (reading.family != Family::kSurface) continue;
    notes.clear();
    for (const Item& item : reading.items) notes += item.note + "|";
  }
  return notes;
}

double ImpliedByBisection(double price, Right right, double strike) {
  double low = 0;
  double high = 1;
  for (int i = 0; i < 60; ++i)
    (BlackFormula(right, 5002, strike, (low + high) / 2) < price ? low : high) = (low + high) / 2;
  return low;
}

TEST(Surface, TradersMeasuresEqualThoseOfTheTruePrices) {
  const Pricer truth = Skewed()(30 / 365.0);
  const auto volatility_at_call_delta = [&](double delta) {
    double low = 4000;
    double high = 5600;
    double total = 0;
    for (int i = 0; i < 50; ++i) {
      const double strike = (low + high) / 2;
      total = ImpliedByBisection(truth(Right::kCall, strike), Right::kCall, strike);
      (std::erfc(-(std::log(5002 / strike) / total + total / 2) / std::sqrt(2)) / 2 > delta
           ? low
           : high) = strike;
    }
    return 100 * total / std::sqrt(30 / 365.0);
  };
  const double money = 100 * ImpliedByBisection(truth(Right::kCall, 5002), Right::kCall, 5002) /
                       std::sqrt(30 / 365.0);
  EngineBench bench;
  bench.Send(Now(), ChainOf(Skewed(), Now(), {28, 33}));
  EXPECT_NEAR(bench.NumberAt(Now(), kIvAtm), money, 0.01);
  EXPECT_NEAR(bench.NumberAt(Now(), kIvRr25),
              volatility_at_call_delta(0.25) - volatility_at_call_delta(0.75), 0.02);
  EXPECT_NEAR(bench.NumberAt(Now(), kIvBf25),
              (volatility_at_call_delta(0.25) + volatility_at_call_delta(0.75)) / 2 - money, 0.01);
  EXPECT_EQ(bench.NumberAt(Now(), kFitSvi), 0);
  EXPECT_GT(bench.NumberAt(Now(), kSviR2), 0.995);
}

TEST(Surface, CalendarArbitrageIsJudgedAtEqualMoneyness) {
  // At equal strikes the later puts are far cheaper, but at equal ln(K/F) they are dearer.
  EngineBench bench;
  bench.Send(Now(),
             QuotesOf(MakeLadder(FlatPricer(100, 0.06), 70, 140, 0.5, 0.005), Now() + Days(25)));
  bench.Send(Now(),
             QuotesOf(MakeLadder(FlatPricer(110, 0.065), 70, 140, 0.5, 0.005), Now() + Days(35)));
  EXPECT_EQ(bench.NumberAt(Now(), kFitInside), 1);
  EXPECT_EQ(bench.NumberAt(Now(), kFitArbitrages), 0);
  EXPECT_EQ(bench.NumberAt(Now(), kFitLeftOut), 0);
}

TEST(Surface, AWideExpiryGivesWayToATightOneThatItsMidsCross) {
  EngineBench bench;
  bench.Send(Now(), ChainOf([](double) { return FlatPricer(5002, 0.0505); }, Now(), {29}, 3));
  bench.Send(Now(), ChainOf([](double) { return FlatPricer(5002, 0.05); }, Now(), {30}));
  EXPECT_EQ(bench.NumberAt(Now(), kFitInside), 1);
  EXPECT_EQ(bench.NumberAt(Now(), kFitArbitrages), 0);
  EXPECT_EQ(bench.NumberAt(Now(), kFitExpiries), 2);
}

TEST(Surface, TheCheckFindsBothKindsOfArbitrage) {
  const auto slice = [](Mixture law) {
    return Slice{.law = std::move(law), .lowest_k = -0.3, .highest_k = 0.2};
  };
  const Slice narrow = slice({{{1, {1, 0, 0.05}}}});
  const Slice wide = slice({{{1, {1, 0, 0.0501}}}});
  EXPECT_EQ(CountArbitrages(std::vector{narrow, wide}), 0);
  EXPECT_EQ(CountArbitrages(std::vector{wide, narrow}), 1);
  EXPECT_EQ(CountArbitrages(std::vector{slice({{{1.2, {1, 0, 0.1}}, {-0.2, {1, 0, 0.01}}}})}), 1);
}

TEST(Surface, BadExpiriesAreLeftOutWithReasonsAndCostTheOthersNothing) {
  const std::vector<int> good{10, 20, 25, 40, 60, 90};
  EngineBench clean;
  clean.Send(Now(), ChainOf(Skewed(), Now(), good));
  EngineBench bench;
  bench.Send(Now() - 20min, ChainOf(Skewed(), Now(), {27}));
  bench.Send(Now(), ChainOf(Skewed(), Now(), good));
  bench.Send(Now(),
             QuotesOf(MakeLadder(Skewed()(28 / 365.0), 4975, 5025, 25, 0.05), Now() + Days(28)));
  bench.Send(Now(),
             QuotesOf(MakeLadder(Skewed()(29 / 365.0), 4000, 4900, 25, 0.05), Now() + Days(29)));
  bench.Send(Now(), ChainOf(BlackModel(0.6), Now(), {31}));
  for (const Metric metric : {kSwap1m, kSwap2m, kQVol, kFitInside, kFitArbitrages}) {
    EXPECT_EQ(bench.NumberAt(Now(), metric), clean.NumberAt(Now(), metric)) << InfoOf(metric).name;
  }
  EXPECT_EQ(Notes(bench),
            "|||left out: it has no recent quote|left out: fewer than five out-of-the-money "
            "options have a bid|"
            "left out: bids on only one side of the forward|left out: its prices are out of line "
            "with the other expiries'||||");
}

TEST(Surface, ASparseChainWithNoPairsFallsBackToSviAndSaysSo) {
  EngineBench bench({.markets = [] {
    Markets markets;
    markets.Edit(Symbol("SPX")).flat_rate = 0;
    return markets;
  }()});
  bench.Price(Now(), 5002, "SPX");
  for (const int days : {16, 44, 79}) {
    for (const Quote& quote :
         QuotesOf(MakeLadder(Skewed()(days / 365.0), 4100, 5500, 100, 0), Now() + Days(days))) {
      if ((quote.right == Right::kPut) == (quote.strike < 5002)) bench.Send(Now(), quote);
    }
  }
  EXPECT_EQ(bench.NumberAt(Now(), kFitSvi), 1);
  EXPECT_TRUE(Contains(bench.At(Now(), kQVol).reason, "SVI"));
  EXPECT_NEAR(bench.NumberAt(Now(), kSwap1m),
              World::kRiskNeutral.SwapVariance(0.03, 30 / 365.0).Over(30 / 365.0).points().value,
              0.3);
  EXPECT_FALSE(bench.At(Now(), kSwap1mBid).ok());
}

TEST(Surface, WhereTheSviSurfaceFitsWorseTheMarketFitServes) {
  // No parameters that are linear in maturity give an event between the second and third expiries.
  const Model with_event = [](double years) {
    return FlatPricer(5002, std::sqrt(0.04 * years + (years > 0.1 ? 0.004 : 0)));
  };
  const ModelBench bench(LaddersOf(with_event, {20, 30, 40, 60, 90}, 3000, 8000, 50, 0));
  EXPECT_NEAR(bench.Number(kIvAtm), 20, 0.1);
  EXPECT_NEAR(bench.Number(kSwap1m), 20, 0.1);
  EXPECT_NEAR(bench.Number(kSwap2m), 100 * std::sqrt(0.04 + 0.004 * 365 / 60), 0.5);
  EXPECT_EQ(bench[kIvAtm].reason, "");
}

TEST(Surface, AForwardWithoutAPairIsCarriedFromItsNeighbours) {
  const auto point = [](double years, bool known) {
    return ForwardPoint{years, std::exp(0.05 * years),
                        known ? std::optional(100 * std::exp(0.03 * years)) : std::nullopt};
  };
  std::vector points{point(0.05, false), point(0.1, true), point(0.3, false), point(0.5, true),
                     point(1, false)};
  FillForwards(points, std::nullopt);
  for (const ForwardPoint& each : points)
    EXPECT_NEAR(each.forward.value(), 100 * std::exp(0.03 * each.years), 1e-10);
}

}  // namespace
}  // namespace volmon
