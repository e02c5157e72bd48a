#include "engine/surface/market_fit.h"

#include <cmath>

#include "engine/surface/horizon.h"
#include "engine/surface/parity_forward.h"
#include "feeds/simulator/price_path.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

Pricer BatesAt(double forward, double years) {
  return [forward, pricer = BatesPricer(World::kRiskNeutral, 0.03, years)](Right right,
                                                                           double strike) {
    return forward * pricer.Call(std::log(strike / forward)) -
           (right == Right::kPut ? forward - strike : 0);
  };
}

MarketFit Fit(const Ladder& ladder) {
  const Outcome<MarketFit> fit =
      FitMarket(PrepareSmile(ladder, ParityForward(ladder, 1).value(), 1));
  if (!fit) throw std::runtime_error(std::string(fit.why().reason));
  return *fit;
}

TEST(MarketFit, RecoversALognormalLaw) {
  const Mixture law = Fit(MakeLadder(FlatPricer(5002, 0.05), 4000, 6200, 10, 0.05)).law;
  const double e = std::exp(0.0025);
  const Moments moments = law.ComputeMoments();
  EXPECT_NEAR(moments.mean, 1, 1e-9);
  EXPECT_NEAR(moments.deviation, std::sqrt(e - 1), 5e-5);
  EXPECT_NEAR(moments.skewness, (e + 2) * std::sqrt(e - 1), 0.02);
  EXPECT_NEAR(moments.kurtosis, 3.04, 0.1);
  EXPECT_NEAR(law.Density(-0.00125), 1 / (0.05 * std::sqrt(2 * M_PI)), 0.05);
  EXPECT_NEAR(law.Cdf(std::log(0.9)), std::erfc((-std::log(0.9) / 0.05 - 0.025) / std::sqrt(2)) / 2,
              3e-4);
}

TEST(MarketFit, PricesASkewedSmileInsideTheSpread) {
  const Pricer truth = BatesAt(5002, kMonthYears);
  const Ladder ladder = MakeLadder(truth, 3000, 6000, 10, 0.05);
  const MarketFit fit = Fit(ladder);
  for (const StrikeQuotes& row : ladder) {
    const double price = 5002 * fit.law.Price(std::log(row.strike / 5002));
    EXPECT_NEAR(price, truth(row.strike < 5002 ? Right::kPut : Right::kCall, row.strike), 0.05)
        << row.strike;
  }
  EXPECT_EQ(fit.inside, PrepareSmile(ladder, 5002, 1).two_sided);
  EXPECT_NEAR(fit.law.Variance().value / World::kRiskNeutral.SwapVariance(0.03, kMonthYears).value,
              1, 0.003);
}

TEST(MarketFit, OneWildQuoteDoesNotBendIt) {
  const Ladder clean = MakeLadder(BatesAt(5002, kMonthYears), 3500, 5800, 25, 0.1);
  const Mixture expected = Fit(clean).law;
  for (std::size_t row = 0; row < clean.size(); ++row) {
    Ladder ladder = clean;
    BidAsk& quote = ladder[row].strike < 5002 ? ladder[row].put : ladder[row].call;
    quote = {3 * quote.bid + 20, 3 * quote.bid + 20.2, true};
    const Mixture law = Fit(ladder).law;
    EXPECT_NEAR(law.Variance().value / expected.Variance().value, 1, 0.004) << ladder[row].strike;
    EXPECT_NEAR(law.Price(0) / expected.Price(0), 1, 0.001) << ladder[row].strike;
  }
}

TEST(MarketFit, CuttingTheWingsBarelyMovesTheMoney) {
  const Pricer truth = BatesAt(5002, kMonthYears);
  for (const double reach : {0.05, 0.10, 0.15, 0.20}) {
    const Mixture law = Fit(MakeLadder(truth, 5000 * (1 - reach), 5000 * (1 + reach), 10, 0.1)).law;
    EXPECT_NEAR(5002 * law.Price(0) / truth(Right::kCall, 5002), 1, 5e-4) << reach;
  }
}

TEST(MarketFit, FarCallsAtTheMinimumTickBesideSteepPutsStillFit) {
  const Pricer truth = BatesAt(5002, kMonthYears);
  Ladder ladder = MakeLadder(truth, 3500, 7000, 25, 0.1);
  for (StrikeQuotes& row : ladder) {
    if (row.call.bid < 0.05) row.call = {0.05, 0.1, true};
  }
  const MarketFit fit = Fit(ladder);
  EXPECT_NEAR(5002 * fit.law.Price(0), truth(Right::kCall, 5002), 0.1);
  EXPECT_GT(fit.inside, 0.95 * PrepareSmile(ladder, 5002, 1).two_sided);
}

TEST(MarketFit, AnExpiryInItsLastHourFitsFromAFewBids) {
  const Ladder ladder = MakeLadder(FlatPricer(5002, 0.0008), 4950, 5050, 5, 0.05);
  ASSERT_LT(PrepareSmile(ladder, 5002, 1).two_sided, 5);
  EXPECT_NEAR(std::sqrt(Fit(ladder).law.Variance().value), 0.0008, 3e-5);
}

TEST(Density, AFarTailValueRoundedBelowZeroDoesNotHarmIt) {
  Ladder ladder = MakeLadder(FlatPricer(100.2, 0.05), 80, 125, 0.5, 0);
  ladder[8].put.bid = ladder[8].put.ask += 1e-5;  // So the raw second difference is negative there.
  const Mixture law = Fit(ladder).law;
  double mass = 0;
  for (int i = -1000; i <= 1000; ++i) {
    ASSERT_GE(law.Density(i * 1e-3), 0);
    mass += law.Density(i * 1e-3) * 1e-3;
  }
  EXPECT_NEAR(mass, 1, 1e-6);
  EXPECT_NEAR(law.Variance().value, 0.0025, 2e-5);
}

TEST(MarketFit, APriceUnderIntrinsicOrOverItsBoundIsLeftOutAndCounted) {
  Ladder ladder = MakeLadder(FlatPricer(100.2, 0.1), 80, 125, 1, 0.01);
  const SmileQuotes clean = PrepareSmile(ladder, 100.2, 1);
  ladder[5].call = {10, 11, true};
  ladder[10].put = {95, 96, true};
  const SmileQuotes smile = PrepareSmile(ladder, 100.2, 1);
  EXPECT_EQ(clean.rejected, 0);
  EXPECT_EQ(smile.rejected, 2);
  EXPECT_EQ(smile.quotes.size(), clean.quotes.size() - 1);
}

TEST(MarketFit, AThinOrOneSidedExpiryHasAReason) {
  EXPECT_TRUE(
      Contains(FitMarket(PrepareSmile(MakeLadder(FlatPricer(100, 0.1), 99, 101, 1, 0.01), 100, 1))
                   .why()
                   .reason,
               "five"));
  EXPECT_TRUE(
      Contains(FitMarket(PrepareSmile(MakeLadder(FlatPricer(100, 0.1), 85, 95, 1, 0.01), 100, 1))
                   .why()
                   .reason,
               "one side"));
}

Slice LognormalSlice(double days, double volatility) {
  const double years = days / 365;
  return {years,
          std::exp(0.04 * years),
          100 * std::exp(0.025 * years),
          {{{1, {1, 0, volatility * std::sqrt(years)}}}}};
}

TEST(Horizon, InterpolatesTotalVarianceAndCarriesTheForward) {
  const std::vector<Slice> slices{LognormalSlice(20, 0.1), LognormalSlice(50, 0.2)};
  const HorizonDistribution month = *AtHorizon(slices, kMonthYears, std::exp(0.025 * kMonthYears));
  EXPECT_NEAR(month.law.Variance().value, (0.01 * 20 * 2 / 3 + 0.04 * 50 / 3) / 365, 1e-15);
  EXPECT_NEAR(month.law.Mean(), std::exp(0.025 * kMonthYears), 1e-14);
  EXPECT_NEAR(month.inverse_discount_factor, std::exp(0.04 * kMonthYears), 1e-14);
}

TEST(Horizon, OneExpiryServesOnlyIfItIsNear) {
  EXPECT_TRUE(Contains(AtHorizon(std::vector{LognormalSlice(40, 0.2)}, kMonthYears, 1)->caveat,
                       "one side"));
  EXPECT_FALSE(AtHorizon(std::vector{LognormalSlice(90, 0.2)}, kMonthYears, 1));
}

}  // namespace
}  // namespace volmon
