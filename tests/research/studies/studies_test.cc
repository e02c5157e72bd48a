#include <cmath>
#include <random>

#include "research/history/swap_returns.h"
#include "research/studies/premium_study.h"
#include "research/studies/put_study.h"
#include "research/studies/quality_study.h"
#include "tests/support/expect.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

// A close on every day, whose log moves as `step` says, given a standard normal shock.
DailyValues Walk(int days, const std::function<double(Date, double)>& step) {
  std::mt19937 random(6);
  std::normal_distribution<double> shock;
  DailyValues closes;
  double log_close = 0;
  for (Date date = On("1901-01-01"); std::ssize(closes) < days; date += Days(1))
    closes[date] = std::exp(log_close += step(date, shock(random)));
  return closes;
}

TEST(PremiumStudy, NoDaysPremiumKnowsALaterDay) {
  std::vector<DailyRecord> history = MakeHistory(On("2024-03-13"), 800);
  DailyValues index;
  for (const DailyRecord& day : history) index[day.date] = 20;
  const std::vector<PremiumDay> before = PremiumHistory(history, index, {}, {});
  // The 500th row of the regression needs 21 days of lags and 21 of target.
  ASSERT_EQ(before.front().date, history[540].date);
  for (DailyRecord& day : std::span(history).last(100)) day.variance *= 2;
  const std::vector<PremiumDay> after = PremiumHistory(history, index, {}, {});
  ASSERT_EQ(after.size(), before.size());
  for (std::size_t i = 0; i < before.size(); ++i)
    EXPECT_EQ(after[i].premium == before[i].premium, i < before.size() - 100) << i;
}

TEST(PremiumStudy, RecoversAKnownSlope) {
  // Each month's premium is drawn anew, and adds 0.5% a year to the next month for each unit.
  std::mt19937 random(2);
  std::vector<PremiumDay> days;
  double monthly = 0;
  double drift = 0;
  const DailyValues closes = Walk(70'000, [&](Date date, double shock) {
    if (std::chrono::year_month_day{date}.day() == std::chrono::day{1})
      drift = 0.005 * std::exchange(monthly, static_cast<double>(random() % 81) - 40) / 365;
    days.push_back({.date = date, .premium = 12 * monthly});
    return drift + 0.002 * shock;
  });
  EXPECT_NEAR(PredictReturns(days, closes, nullptr, 1)->coefficients[1], 0.5, 0.04);
  EXPECT_NEAR(PredictReturns(days, closes, nullptr, 6)->coefficients[1], 0.5 / 6, 0.03);
  EXPECT_FALSE(PredictReturns(std::span(days).first(1000), closes, nullptr, 1));
}

// A flat curve of 1.25 times the true variance, with a spread of 2% either side.
struct FlatMarket {
  FlatMarket() : closes(Walk(70'000, [](Date, double shock) { return 0.01 * shock; })) {
    for (const auto& [date, close] : closes) {
      const double variance = 1.25 * 1e-4 * 365.25 * 2;
      curves.emplace(date, SwapCurve(std::vector<SwapValues>{{},
                                                             {.years = YearsOf(Days(720)),
                                                              .variance = {variance},
                                                              .half_band = {0.02 * variance}}}));
    }
  }

  DailyValues closes;
  CurveHistory curves;
};

TEST(SwapStudy, RecoversAKnownPremiumAtMidsAndNetOfSpreads) {
  const FlatMarket market;
  const std::vector<MonthEnd> ends = MonthEndsOf(market.curves, market.closes);
  const auto mean = [&](int months, Dealing dealing) {
    return Summarise(VarianceSwapReturns(ends, months, dealing), 1)->mean;
  };
  EXPECT_NEAR(mean(1, Dealing::kLongAtMids), -0.2, 0.012);
  EXPECT_NEAR(mean(6, Dealing::kLongAtMids), -0.2 / 6, 0.002);
  EXPECT_NEAR(mean(6, Dealing::kLongNet), (0.8 + 5 * 0.98) / (6 * 1.02) - 1, 0.002);
  EXPECT_NEAR(mean(6, Dealing::kShortNet), 1 - (0.8 + 5 * 1.02) / (6 * 0.98), 0.002);
  // A month's variance is a chi-square with 30.4 degrees of freedom.
  EXPECT_NEAR(Summarise(VarianceSwapReturns(ends, 1, Dealing::kLongAtMids), 1)->sharpe,
              -0.2 / (0.8 * std::sqrt(2 / 30.4)) * std::sqrt(12), 0.25);
  EXPECT_NEAR(ForwardReturns(ends, Dealing::kLongAtMids).begin()->second, 0, 1e-12);
  EXPECT_NEAR(ForwardReturns(ends, Dealing::kLongNet).begin()->second,
              6 * 0.98 / (12 * 1.02 - 6 * 0.98) - 1, 1e-12);
  EXPECT_FALSE(
      Summarise(VarianceSwapReturns(std::span(ends).first(24), 1, Dealing::kLongAtMids), 1));
}

TEST(SwapStudy, AFairlyPricedSkewSwapEarnsNothing) {
  // A martingale that falls 3% on one day in ten, and otherwise rises a little.
  const double up = std::log((1 - 0.1 * std::exp(-0.03)) / 0.9);
  const DailyValues closes =
      Walk(70'000, [&](Date, double shock) { return shock < -1.28155 ? -0.03 : up; });
  const double days = 365.25 * 2;
  const SwapValues swap{
      .years = YearsOf(Days(720)),
      .variance = {-2 * days * (0.1 * -0.03 + 0.9 * up)},
      .entropy = {2 * days * (0.1 * -0.03 * std::exp(-0.03) + 0.9 * up * std::exp(up))}};
  CurveHistory curves;
  for (const auto& [date, close] : closes)
    curves.emplace(date, SwapCurve(std::vector<SwapValues>{{}, swap}));
  const std::vector<MonthEnd> ends = MonthEndsOf(curves, closes);
  for (const int months : {1, 3}) {
    const ReturnSummary skew =
        Summarise(SkewSwapReturns(ends, curves, closes, months, Dealing::kLongAtMids), 1).value();
    EXPECT_NEAR(skew.mean, 0, 3 * skew.standard_error);
    EXPECT_LT(skew.standard_error, 0.02);
  }
}

TEST(PutStudy, UnderItsOwnKernelRealizedReturnsMeetTheExpectedOnes) {
  // With a power kernel of 3, a lognormal's log mean moves up by 3 times its variance.
  const double variance = 0.003;
  const DailyValues closes = Walk(60'000, [&](Date, double shock) {
    return 2.5 * variance / 30 + std::sqrt(variance / 30) * shock;
  });
  std::vector<OptionDay> days;
  for (auto day = closes.begin(); std::ssize(days) < 1990; std::advance(day, 30)) {
    days.push_back(
        {.date = day->first,
         .sigma = 0.05 + 0.01 * std::sin(static_cast<double>(days.size())),
         .month = HorizonDistribution{kMonthYears, 1, {{{1, {1, 0, std::sqrt(variance)}}}}}});
  }
  const std::vector<PutDay> puts = PutHistory(days, closes, {.b = 0, .c = {-3}});
  std::vector<double> realized;
  realized.reserve(puts.size());
  for (const PutDay& put : puts) realized.push_back(put.realized.back());
  const double deviation = std::sqrt(variance);
  const double truth = BlackFormula(Right::kPut, std::exp(3 * variance), 1, deviation) /
                           BlackFormula(Right::kPut, 1, 1, deviation) -
                       1;
  EXPECT_NEAR(puts.front().expected.back(), truth, 0.005);
  EXPECT_NEAR(Mean(realized), truth, 0.09);
  EXPECT_NEAR(static_cast<double>(std::ranges::count(puts, true, &PutDay::is_turbulent)) /
                  static_cast<double>(puts.size()),
              0.5, 0.05);

  for (OptionDay& day : std::span(days).last(1000)) *day.sigma *= 2;
  EXPECT_TRUE(std::ranges::equal(
      std::span(puts).first(900),
      std::span<const PutDay>(PutHistory(days, closes, {.b = 0, .c = {-3}})).first(900), {},
      &PutDay::is_turbulent, &PutDay::is_turbulent));
}

TEST(QualityStudy, FindsStaleAndLatePricesAndABias) {
  double change = 0;
  const DailyValues late =
      Walk(20'000, [&](Date, double shock) { return change = 0.3 * change + 1e-3 * shock; });
  EXPECT_NEAR(FreshnessOf(late).daily->coefficients[1], 0.3, 0.02);
  EXPECT_EQ(FreshnessOf(late).unchanged, 0);

  const Freshness stale = FreshnessOf(Walk(1001, [](Date date, double shock) {
    return date.time_since_epoch() % 10 > Days(-3) ? 0 : shock / 100;
  }));
  EXPECT_NEAR(stale.unchanged, 0.3, 1e-9);
  EXPECT_EQ(stale.longest_run, 3);

  DailyValues biased = late;
  for (auto& [date, value] : biased) value += date == On("1910-05-05") ? -2 : 0.25;
  const Agreement agreement = Compare(biased, late).value();
  EXPECT_NEAR(agreement.difference.coefficients[0], 0.25 - 2.25 / 20'000, 1e-9);
  EXPECT_EQ(agreement.worst_day, On("1910-05-05"));
}

}  // namespace
}  // namespace volmon
