#include "research/estimates/estimators.h"

#include "config/configuration.h"
#include "research/studies/studies.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

TEST(EstimateForecast, ItsParametersLoadAsExactlyWhatItFound) {
  const Estimated<ForecastReport> fit =
      EstimateForecast({.days = MakeHistory(On("2024-03-28"), 300)}, {.lags = {1, 10}});
  const TempFolder folder;
  const Configuration configuration{.path = folder.Write("forecast.toml", fit.parameters.text())};
  const HarSpec loaded = configuration.Load().engine.forecast;
  EXPECT_EQ(loaded.lags, (std::vector{1, 10}));
  EXPECT_EQ(loaded.borrowed, fit.findings.fit.coefficients);
  EXPECT_EQ(fit.findings.to, On("2024-03-28"));
}

TEST(StudyQuality, CountsTheRepeatsInValuesThatCameFromNoFile) {
  FitData data;
  EXPECT_TRUE(Contains(ErrorOf([&] { StudyQuality(data); }), "too little data"));
  // Each value stands for two days, so 20 of the 40 changes are none.
  for (int day = 0; day <= 40; ++day) {
    const int pair = day / 2;
    data.indices[1][On("2024-01-01") + Days(day)] = 15 + pair;
  }
  const Study study = StudyQuality(data);
  EXPECT_EQ(study.to, On("2024-02-10"));
  EXPECT_NEAR(std::get<double>(study.tables.at(0).rows.at(0).at(2)), 50, 1e-9);
}

}  // namespace
}  // namespace volmon
