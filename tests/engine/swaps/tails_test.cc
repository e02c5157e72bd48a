#include <cmath>

#include "engine/surface/arbitrage.h"
#include "feeds/simulator/price_path.h"
#include "tests/support/expect.h"
#include "tests/support/model_bench.h"

namespace volmon {
namespace {

using enum Metric;

constexpr Bates kHeston{1.5, 0.06, 0.9, -0.75};

TEST(Tails, TheirShareIsTheIntegralBeyondTheQuotes) {
  const double total = 0.2 * std::sqrt(90 / 365.0);
  double beyond = 0;
  for (int strike = 1000; strike < 12'000; ++strike) {
    const double middle = strike + 0.5;
    if (middle > 4400 && middle < 5700) continue;
    const Right right = middle < 5002 ? Right::kPut : Right::kCall;
    beyond += 2 * BlackFormula(right, 5002, middle, total) / (middle * middle);
  }
  const ModelBench bench(LaddersOf(BlackModel(0.2), {90}, 4400, 5700, 25));
  EXPECT_NEAR(bench.Number(kSwap3mTail), beyond / (total * total), 0.01);
}

TEST(Tails, TheTrueSwapLiesInTheRangeWhereverTheChainIsCut) {
  const double years = 360 / 365.0;
  const double truth = kHeston.SwapVariance(0.04, years).Over(years).points().value;
  const Model model = BatesModel(kHeston, 0.04);
  for (const double highest : {5400, 6000, 9000}) {
    double last_width = 0;
    for (const double lowest : {500, 2000, 3000, 3700, 4400}) {
      const ModelBench bench(LaddersOf(model, {360}, lowest, highest, 50));
      SCOPED_TRACE(testing::Message() << lowest << " to " << highest);
      EXPECT_LT(bench.Number(kSwap12mLow), truth);
      EXPECT_GT(bench.Number(kSwap12mHigh), truth);
      const double width = bench.Number(kSwap12mHigh) - bench.Number(kSwap12mLow);
      EXPECT_GT(width, last_width);
      last_width = width;
      const Value& swap = bench[kSwap12m];
      EXPECT_TRUE(swap.ok() || lowest > 2000);
      if (swap.ok()) {
        EXPECT_NEAR(swap.number / truth, 1, swap.reason.empty() ? 0.03 : 0.1);
      }
    }
  }
}

TEST(Tails, StrikesNearTheMoneyAloneGiveTheMoneyAndNothingElse) {
  const ModelBench bench(LaddersOf(BlackModel(0.2), {23, 37}, 4900, 5100, 25));
  EXPECT_NEAR(bench.Number(kIvAtm), 20, 0.03);
  EXPECT_GT(bench.Number(kSwap1mTail), 0.5);
  EXPECT_LT(bench.Number(kSwap1mLow), 20);
  EXPECT_GT(bench.Number(kSwap1mHigh), 20);
  for (const Metric metric : {kIvRr25, kIvBf25, kQVol, kQSkew, kQKurt, kQCrash, kSwap1m, kSwap1mBid,
                              kSwap1mSkew, kSwap1mSvix, kKernel90, kPSkew, kErp1m, kPut90,
                              kRatio1m95, kProspect100, kHestonVol, kHeston90}) {
    EXPECT_FALSE(bench[metric].ok()) << InfoOf(metric).name;
  }
}

TEST(Tails, HigherMomentsLoseTheirValuesBeforeTheVarianceDoes) {
  const Model model = BatesModel(World::kRiskNeutral, 0.03);
  const ModelBench whole(LaddersOf(model, {23, 37}, 2000, 6000, 25));
  const ModelBench cut(LaddersOf(model, {23, 37}, 4525, 6000, 25));
  EXPECT_NEAR(cut.Number(kQVol) / whole.Number(kQVol), 1, 0.05);
  for (const Metric metric : {kQSkew, kQKurt, kSwap1mSkew, kKernelSrp, kPut90, kQCrash}) {
    EXPECT_TRUE(whole[metric].ok()) << InfoOf(metric).name;
    EXPECT_FALSE(cut[metric].ok()) << InfoOf(metric).name;
  }
}

TEST(Tails, AnExpiryThatTheyDecideIsBridgedByItsNeighbours) {
  Ladders ladders = LaddersOf(BlackModel(0.2), {20, 45}, 3500, 6500, 25);
  ladders.merge(LaddersOf(BlackModel(0.2), {31}, 4925, 5075, 25));
  EXPECT_NEAR(ModelBench(ladders).Number(kSwap1m), 20, 0.02);
}

TEST(Tails, TotalVarianceRisesThoughOnlyTheShorterExpiryQuotesItsFatTail) {
  // A small chance of losing most of the price shows only in puts far below the later strikes.
  const auto with_ruin = [](double years) -> Pricer {
    return [=](Right right, double strike) {
      const double total = 0.2 * std::sqrt(years);
      return 0.999 * BlackFormula(right, (5002 - 0.001 * 200) / 0.999, strike, total) +
             0.001 * BlackFormula(right, 200, strike, total);
    };
  };
  Ladders ladders = LaddersOf(with_ruin, {60}, 100, 7000, 50);
  ladders.merge(LaddersOf(with_ruin, {90, 125}, 4000, 7000, 50));
  const ModelBench bench(ladders);
  EXPECT_GT(3 * std::pow(bench.Number(kSwap3m), 2), 2 * std::pow(bench.Number(kSwap2m), 2));
  EXPECT_EQ(bench.Number(kFitArbitrages), 0);
  EXPECT_EQ(bench.Number(kFitLeftOut), 0);
}

TEST(Tails, NoFigureSpansAWideHoleInTheExpiriesOrTheStrikes) {
  Ladders with_hole = LaddersOf(BlackModel(0.2), {30}, 3500, 6500, 25);
  std::erase_if(with_hole[30],
                [](const StrikeQuotes& row) { return std::abs(row.strike - 5000) < 350; });
  for (const Ladders& ladders : {with_hole, LaddersOf(BlackModel(0.2), {7, 60}, 3500, 6500, 25)}) {
    const ModelBench bench(ladders, {.surface = SurfaceMethod::kMarket});
    for (const Metric metric : {kIvAtm, kQVol, kSwap1m})
      EXPECT_FALSE(bench[metric].ok()) << InfoOf(metric).name;
  }
}

TEST(Tails, TheCheckSeesTotalVarianceFallBeyondTheQuotes) {
  const auto slice = [](Mixture law) {
    return Slice{.law = std::move(law), .lowest_k = -0.1, .highest_k = 0.1};
  };
  const double rest = (1 - 0.002 * 0.01) / 0.998;
  const Slice ruinous =
      slice({{{0.998, {rest, std::log(rest), 0.05}}, {0.002, {0.01, std::log(0.01), 0.05}}}});
  const Slice later = slice({{{1, {1, 0, 0.1}}}});
  for (const double k : {-0.1, 0.0, 0.1}) ASSERT_GT(later.law.Price(k), ruinous.law.Price(k));
  EXPECT_EQ(CountArbitrages(std::vector{ruinous, later}), 1);
}

TEST(Caveats, EachReachesTheFiguresMadeFromItsInput) {
  const Ladders ladders =
      LaddersOf(BatesModel(World::kRiskNeutral, 0.03), {20, 45, 75, 110}, 3000, 6000, 50);
  const ModelBench bench(ladders, {.surface = SurfaceMethod::kSvi}, "borrowed");
  for (const Metric metric : {kHar3m, kVrp3m, kErp1m})
    EXPECT_TRUE(Contains(bench[metric].reason, "borrowed")) << InfoOf(metric).name;
  for (const Metric metric :
       {kSwap3m, kVrp3m, kRich3m, kCurveShort, kErp1m, kRatio1m100, kHestonVol}) {
    EXPECT_TRUE(bench[metric].ok()) << InfoOf(metric).name;
    EXPECT_TRUE(Contains(bench[metric].reason, "SVI")) << InfoOf(metric).name;
  }
  EXPECT_TRUE(Contains(bench[kHestonVol].reason, "stands in for the index"));
  EXPECT_EQ(bench[kHar3m].reason, "borrowed");
}

TEST(Caveats, AnIndexThatIsFarFromTheFitDoesNotDriveTheKernels) {
  const Ladders ladders = LaddersOf(BlackModel(0.2), {23, 37}, 3500, 6500, 25);
  const auto heston_at = [&](double index) {
    return ModelBench(ladders, {}, "", Points{index})[kHestonVol];
  };
  const auto spot_volatility = [](double index) { return std::sqrt(-47 + 0.8881 * index * index); };
  EXPECT_NEAR(heston_at(20.3).number, spot_volatility(20.3), 1e-9);
  EXPECT_EQ(heston_at(20.3).reason, "");
  EXPECT_NEAR(heston_at(167).number, spot_volatility(20), 0.03);
  EXPECT_TRUE(Contains(heston_at(167).reason, "stands in"));
}

TEST(Term, ThreeMonthsDoNotShowTheLongFactor) {
  const ModelBench bench(LaddersOf(BlackModel(0.2), {25, 60, 95}, 2500, 8000, 50));
  EXPECT_NEAR(bench.Number(kCurveShort), 20, 0.1);
  EXPECT_TRUE(Contains(bench[kCurveLong].reason, "too short"));
  EXPECT_FALSE(bench[kCurveLong].ok());
}

}  // namespace
}  // namespace volmon
