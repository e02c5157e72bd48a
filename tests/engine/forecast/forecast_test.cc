#include <algorithm>
#include <cmath>
#include <random>

#include <Eigen/QR>

#include "research/fits/forecast_fit.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"

namespace volmon {
namespace {

using enum Metric;

double RootMean(const std::vector<DailyRecord>& days, int first, int count) {
  double sum = 0;
  for (int i = first; i < first + count; ++i) sum += days[i].variance;
  return std::sqrt(sum / count);
}

Eigen::Vector4d Terms(const std::vector<DailyRecord>& days, int t) {
  return {1, RootMean(days, t, 1), RootMean(days, t - 4, 5), RootMean(days, t - 20, 21)};
}

// The whole regression at once, by QR.
Eigen::Vector4d BatchFit(const std::vector<DailyRecord>& days, int horizon) {
  const int rows = static_cast<int>(days.size()) - 20 - horizon;
  Eigen::MatrixXd x(rows, 4);
  Eigen::VectorXd y(rows);
  for (int i = 0; i < rows; ++i) {
    x.row(i) = Terms(days, i + 20);
    y(i) = RootMean(days, i + 21, horizon);
  }
  return x.householderQr().solve(y);
}

Value HarAt(const std::vector<DailyRecord>& history, std::string_view time,
            const HarSpec& spec = {}) {
  EngineBench bench({.history = {{Symbol(), history}}, .forecast = spec});
  bench.Send(At(time), TimeMark{});
  return bench.At(At(time), kHarVol);
}

TEST(Forecast, EachHorizonHasItsOwnTargetAndFit) {
  const std::vector<DailyRecord> days = MakeHistory(On("2024-03-12"), 900);
  std::set<double> intercepts;
  for (const int horizon : {1, 5, 21}) {
    const ForecastFit fit = FitForecast(days, {.horizon = horizon});
    const Eigen::Vector4d expected = BatchFit(days, horizon);
    for (int i = 0; i < 4; ++i) EXPECT_NEAR(fit.coefficients[i], expected(i), 1e-10) << horizon;
    EXPECT_EQ(fit.rows, 880U - horizon);
    intercepts.insert(std::round(fit.coefficients[0] * 1e5));
  }
  EXPECT_EQ(intercepts.size(), 3U);
}

TEST(Forecast, TheEngineGivesTheFittedValueAnnualised) {
  const std::vector<DailyRecord> days = MakeHistory(On("2024-03-12"), 900);
  const Value value = HarAt(days, "2024-03-12 16:00");
  EXPECT_NEAR(value.number, 100 * std::sqrt(252) * BatchFit(days, 21).dot(Terms(days, 899)), 1e-9);
  EXPECT_EQ(value.reason, "");
}

TEST(Forecast, LaterDaysCannotMoveIt) {
  const std::vector<DailyRecord> days = MakeHistory(On("2024-06-28"), 900);
  const auto inflated_after = [&](Date date) {
    std::vector<DailyRecord> changed = days;
    for (DailyRecord& day : changed) day.variance *= day.date > date ? 100 : 1;
    return changed;
  };
  EXPECT_EQ(HarAt(inflated_after(On("2024-03-13")), "2024-03-13 16:00"),
            HarAt(days, "2024-03-13 16:00"));
  EXPECT_EQ(HarAt(inflated_after(On("2024-03-12")), "2024-03-13 15:59"),
            HarAt(days, "2024-03-13 15:59"));
  EXPECT_GT(HarAt(inflated_after(On("2024-03-12")), "2024-03-13 16:00").number,
            2 * HarAt(days, "2024-03-13 16:00").number);
}

TEST(Forecast, AShortHistoryBorrowsCoefficientsThatScaleWithIt) {
  EXPECT_EQ(HarAt(MakeHistory(On("2024-03-12"), 20), "2024-03-12 16:00").status,
            Status::kWarmingUp);
  std::vector<DailyRecord> days = MakeHistory(On("2024-03-12"), 21);
  const Value plain = HarAt(days, "2024-03-12 16:00");
  EXPECT_TRUE(Contains(plain.reason, "under 500 days"));
  for (DailyRecord& day : days) day.variance *= 9;
  EXPECT_NEAR(HarAt(days, "2024-03-12 16:00").number, 3 * plain.number, 1e-9);
}

TEST(Forecast, AnOldHistoryGivesNoValue) {
  EXPECT_EQ(HarAt(MakeHistory(On("2020-03-31"), 900), "2024-03-13 16:00").status, Status::kStale);
}

TEST(Forecast, ItStartsNearYesterdaysAndEndsWithTheDaysRealizedVariance) {
  std::vector<DailyRecord> days = MakeHistory(On("2024-03-13"), 900);
  EngineBench bench({.history = {{Symbol(), days}}});
  const Time open = At("2024-03-13 09:30");
  std::vector<double> path;
  for (int j = 1; j <= 390; ++j) {
    bench.Price(open + j * 1min, 100 + 0.5 * std::sin(j / 3.0), "SPX");
    path.push_back(bench.NumberAt(open + j * 1min, kHarVol));
  }
  EXPECT_NEAR(path.front() / HarAt(days, "2024-03-12 16:00").number, 1, 0.08);
  EXPECT_GT(path.back(), 1.3 * path.front());
  EXPECT_NEAR(path.end()[-2] / path.back(), 1, 0.01) << "no jump at the close";
  days.back().variance = bench.NumberAt(open + 390min, kRvDay);
  EXPECT_EQ(path.back(), HarAt(days, "2024-03-13 16:00").number)
      << "ticks outrank the history's row";
  bench.Send(At("2024-03-14 10:00"), TimeMark{});
  EXPECT_EQ(bench.NumberAt(At("2024-03-14 10:00"), kHarVol), path.back());
}

TEST(Forecast, TheHistoryOutranksAFewHoursOfTicks) {
  const std::vector<DailyRecord> days = MakeHistory(On("2024-03-13"), 900);
  EngineBench bench({.history = {{Symbol(), days}}});
  for (int j = 0; j <= 120; ++j) bench.Price(At("2024-03-13 14:00") + j * 1min, 100 + 0.01 * j);
  EXPECT_EQ(bench.At(At("2024-03-13 16:00"), kHarVol), HarAt(days, "2024-03-13 16:00"));
}

// Each next day is a known function of today, plus a little noise.
std::vector<DailyRecord> DaysFollowing(const std::function<double(const DailyRecord&)>& next) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> uniform;
  std::vector<DailyRecord> days = MakeHistory(On("2024-03-12"), 3000);
  for (std::size_t i = 0; i < days.size(); ++i) {
    DailyRecord& day = days[i];
    if (i > 0) day.variance = next(days[i - 1]) * (0.98 + 0.04 * uniform(random));
    day.downside = day.variance * uniform(random);
    day.quarticity = std::pow(day.variance * (1 + 2 * uniform(random)), 2);
    day.implied = 1e-4 * (0.5 + uniform(random));
  }
  return days;
}

TEST(ForecastVariants, EachRecoversTheLawThatMadeItsData) {
  struct Case {
    HarForm form;
    HarExtra extra;
    std::function<double(const DailyRecord&)> next;
    std::vector<double> coefficients;
  };
  using Day = const DailyRecord&;
  const std::vector<Case> cases{
      {HarForm::kLevels,
       HarExtra::kSemivariance,
       [](Day d) { return 5e-5 + 0.1 * (d.variance - d.downside) + 0.9 * d.downside; },
       {5e-5, 0.1, 0.9}},
      {HarForm::kLevels,
       HarExtra::kQuarticity,
       [](Day d) { return 5e-5 + (0.8 - 1500 * std::sqrt(d.quarticity)) * d.variance; },
       {5e-5, 0.8, -1500}},
      {HarForm::kLogs,
       HarExtra::kImplied,
       [](Day d) { return 0.4 * std::pow(d.variance, 0.3) * std::pow(d.implied, 0.6); },
       {std::log(0.4), 0.3, 0.6}}};
  for (const auto& [form, extra, next, coefficients] : cases) {
    const HarSpec spec{{1}, 1, form, extra};
    const std::vector<DailyRecord> days = DaysFollowing(next);
    const ForecastFit fit = FitForecast(days, spec);
    for (int i = 0; i < 3; ++i)
      EXPECT_NEAR(fit.coefficients[i] / coefficients[i], 1, 0.03) << NameOf(extra) << i;
    EXPECT_NEAR(
        HarAt(days, "2024-03-12 16:00", spec).number / (100 * std::sqrt(252 * next(days.back()))),
        1, 0.002);
    const std::vector<ForecastFit> all = CompareForecasts(days, spec);
    EXPECT_EQ(std::ranges::min(all, {}, [](const ForecastFit& f) { return f.out_of_sample->qlike; })
                  .spec.extra,
              extra);
  }
}

TEST(ForecastVariants, AMissingMeasureIsNamed) {
  const std::vector<DailyRecord> days = MakeHistory(On("2024-03-12"), 900);
  EXPECT_TRUE(Contains(HarAt(days, "2024-03-12 16:00", {.extra = HarExtra::kQuarticity}).reason,
                       "forecast.extra"));
  EXPECT_TRUE(
      Contains(ErrorOf([&] { FitForecast(days, {.extra = HarExtra::kImplied}); }), "--index"));
  EXPECT_EQ(CompareForecasts(days, {}).size(), 3U);
}

TEST(ForecastVariants, TheSwapRateComesFromTheLiveChain) {
  const std::vector<DailyRecord> days =
      DaysFollowing([](const DailyRecord& day) { return 0.8 * day.implied; });
  EngineBench bench(
      {.history = {{Symbol(), days}}, .forecast = {{1}, 1, HarForm::kLevels, HarExtra::kImplied}});
  const Time now = At("2024-03-13 09:31");
  bench.Price(now, 100);
  for (const Time expiry : {At("2024-04-05 16:00"), At("2024-04-19 16:00")}) {
    bench.Send(now, QuotesOf(MakeLadder(FlatPricer(100.1, 0.2 * std::sqrt(YearsOf(expiry - now))),
                                        70, 135, 0.25, 0),
                             expiry));
  }
  EXPECT_NEAR(bench.NumberAt(now, kHarVol), 20 * std::sqrt(0.8), 0.05);
}

TEST(Forecast, TooFewDaysAreRefused) {
  EXPECT_TRUE(Contains(ErrorOf([] { FitForecast(MakeHistory(On("2024-03-12"), 60), {}); }),
                       "60 days are too few"));
}

}  // namespace
}  // namespace volmon
