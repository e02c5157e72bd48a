#include "engine/studies/forecast_fit.h"

#include <cmath>

#include "engine/forecast/daily_series.h"
#include "engine/forecast/har.h"
#include "market/error.h"

namespace volmon {
namespace {

constexpr std::size_t kFewestRows = 100;

bool FollowsGap(std::span<const DailyRecord> days, std::size_t i) {
  return i > 0 && days[i].date - days[i - 1].date > DailySeries::kLongestGap;
}

// The root of the mean variance over the days after `today`, if they are all there.
std::optional<double> Target(std::span<const DailyRecord> days, std::size_t today, int horizon) {
  if (today + horizon >= days.size()) return std::nullopt;
  double sum = 0;
  for (std::size_t i = today + 1; i <= today + horizon; ++i) {
    if (FollowsGap(days, i)) return std::nullopt;
    sum += days[i].variance;
  }
  return std::sqrt(sum / horizon);
}

}  // namespace

ForecastFit FitForecast(std::span<const DailyRecord> days, int horizon_days) {
  ForecastFit fit;
  Har har(horizon_days);
  double model_error = 0;
  double benchmark_error = 0;
  for (std::size_t i = 0; i < days.size(); ++i) {
    if (FollowsGap(days, i)) har.BreakSeries();
    har.AddDay(days[i].variance);
    if (har.regression().rows() < Har::kMinRows) continue;
    const Outcome<HarForecast> forecast = har.Forecast();
    const std::optional<double> target = Target(days, i, horizon_days);
    if (!forecast || !target) continue;
    model_error += std::pow(*target - forecast->daily_volatility, 2);
    benchmark_error += std::pow(*target - har.regression().mean_target(), 2);
    ++fit.out_of_sample_rows;
  }

  fit.rows = har.regression().rows();
  if (fit.rows < kFewestRows) {
    throw Error("{} days are too few to fit a forecast: it needs {} in a row", days.size(),
                kFewestRows + Har::kMonth + horizon_days - 1);
  }
  const auto coefficients = har.regression().Coefficients();
  if (!coefficients) throw Error("the daily variances do not vary enough to fit a forecast");
  fit.coefficients.assign(coefficients->begin(), coefficients->begin() + Har::kTerms);
  if (benchmark_error > 0) fit.out_of_sample_r2 = 1 - model_error / benchmark_error;
  return fit;
}

}  // namespace volmon
