#include <cmath>
#include <deque>
#include <random>

#include "research/fits/discount_fit.h"
#include "research/fits/two_factor_fit.h"
#include "tests/support/expect.h"

namespace volmon {
namespace {

TEST(TwoFactorFit, RecoversTheParametersAndRiskPricesOfASimulatedMarket) {
  const std::vector truth{0.80, 0.97, 1.2, 0.76, 0.96, 0.75, 0.9, 0.35, 1.1, 0.5, 0.3};
  std::mt19937 random(4);
  std::normal_distribution<double> shock;
  std::vector<CurveObservation> months(2000);
  double s = 25;
  double l = 30;
  for (CurveObservation& month : months) {
    const double common = shock(random);
    const double root = std::sqrt(std::max(s, 1.0));
    month.realized = 0.75 * s + 1.1 * root * (0.5 * common + std::sqrt(0.75) * shock(random));
    s = 0.76 * s + 0.20 * l + 0.9 * root * common;
    l = 1.2 + 0.96 * l + 0.35 * std::sqrt(l) * shock(random);
    double sum = 0;
    for (auto [i, later_s, later_l] = std::tuple(1, s, l); i <= 24; ++i) {
      sum += later_s;
      if (i == 1 || i % 6 == 0) month.rates[i] = sum / i + 0.3 * shock(random);
      later_s = 0.80 * later_s + 0.20 * later_l;
      later_l = 1.2 + 0.97 * later_l;
    }
  }
  months[700] = {};
  const TwoFactorFit fit = FitTwoFactors(months).value();
  for (std::size_t i = 0; i < truth.size(); ++i)
    EXPECT_NEAR(fit.estimates[i], truth[i],
                std::min(4 * fit.standard_errors[i] + 0.05 * truth[i], 0.15 * truth[i]))
        << TwoFactorFit::kNames[i];

  // At the steady state s = 25 and l = 30: each shock's premium over its size, with that of
  // realized variance net of its part in the short factor's.
  const double price_s = -0.04 * 25 / (0.9 * 5);
  const std::vector prices{price_s, -0.01 * 30 / (0.35 * std::sqrt(30)),
                           (-0.25 * 25 / (1.1 * 5) - 0.5 * price_s) / std::sqrt(0.75)};
  for (std::size_t i = 0; i < 3; ++i)
    EXPECT_NEAR(fit.estimates[11 + i], std::sqrt(12) * prices[i], 0.4) << i;
}

// Log variance is an AR(1) with 0.7, seen with noise. A swap is its expected variance times a
// premium, whose log moves by `premium_size` and matters more to longer swaps.
class VarianceWorld {
 public:
  VarianceWorld(int count, double premium_size) {
    std::mt19937 random(9);
    std::normal_distribution<double> shock;
    double level = 0;
    double premium = 0;
    for (int t = 0; t < count; ++t) {
      const double realized = 0.003 * std::exp(level + 0.2 * shock(random));
      level = 0.7 * level + 0.3 * shock(random);
      premium = 0.9 * premium + premium_size * shock(random);
      std::vector<SwapValues> swaps;
      double sum = 0;
      for (int months = 1; months <= 12; ++months) {
        sum += 0.003 * std::exp(std::pow(0.7, months - 1) * level + premium * months / 12);
        swaps.push_back({.years = YearsOfMonths(months), .variance = {sum}});
      }
      ends.push_back({Date{Days(30 * t)}, &curves_.emplace_back(swaps), realized});
      levels.push_back(level);
    }
  }

  std::vector<MonthEnd> ends;
  std::vector<double> levels;

 private:
  std::deque<SwapCurve> curves_;
};

TEST(DiscountFit, FindsExpectedVarianceAndTheWeightsOfTheLogLinearReturn) {
  const VarianceWorld world(4000, 0.1);
  const DiscountFit fit = FitDiscountRates(world.ends, {});
  for (const auto& [months, own] : fit.maturities) {
    EXPECT_NEAR(own.rho, (months - 1.0) / months, 0.04) << months;
    EXPECT_NEAR(own.variance->coefficients[1] - own.returns->coefficients[1], 1, 0.05) << months;
    EXPECT_NEAR(own.from_expectations + own.from_discount + own.from_both, 1, 1e-9);
  }
  // The truth for 12 months: the level, times the mean of 0.7^i.
  for (const auto& [months, weight] :
       {std::pair(1, 1.0), {12, (1 - std::pow(0.7, 12)) / (12 * 0.3)}}) {
    std::vector<double> expected;
    for (const auto& [date, value] : fit.maturities.at(months).expected) expected.push_back(value);
    const Regression on_truth = Regress(expected, {world.levels}, 0).value();
    EXPECT_NEAR(on_truth.coefficients[1], weight, 0.04);
    EXPECT_GT(on_truth.r_squared, 0.95);
  }
  EXPECT_LT(fit.maturities.at(1).from_discount, 0.02);
  EXPECT_GT(fit.maturities.at(12).from_discount, 0.4);
}

TEST(DiscountFit, TheWeightsForTheEngineGiveTheFitsOwnExpectations) {
  const VarianceWorld world(200, 0.1);
  DailyValues spreads;
  for (std::size_t t = 0; t < world.ends.size(); ++t)
    spreads[world.ends[t].date - Days(1)] = 1 + std::sin(static_cast<double>(t));
  const DiscountFit fit = FitDiscountRates(world.ends, spreads);
  const MonthEnd& last = world.ends.back();
  const std::vector<double>& weights = fit.maturities.at(6).weights;
  double expected =
      weights[0] + weights[1] * std::log(12 * *last.realized) + weights[2] * fit.last_spread;
  for (int months = 1; months <= 12; ++months)
    expected +=
        weights[2 + months] * std::log(last.Swap(months)->variance.value * 365 / (30 * months));
  EXPECT_EQ(fit.last_spread, spreads.rbegin()->second);
  EXPECT_NEAR(expected, fit.maturities.at(6).expected.at(last.date), 1e-9);
}

TEST(DiscountFit, RefusesAShortSample) {
  EXPECT_TRUE(Contains(ErrorOf([] { FitDiscountRates(VarianceWorld(59, 0.1).ends, {}); }),
                       "59 month ends"));
}

}  // namespace
}  // namespace volmon
