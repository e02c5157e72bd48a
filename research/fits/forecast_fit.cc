#include "research/fits/forecast_fit.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "engine/forecast/daily_series.h"
#include "engine/forecast/har.h"

namespace volmon {
namespace {

constexpr std::size_t kFewestRows = 100;

bool FollowsGap(std::span<const DailyRecord> days, std::size_t i) {
  return i > 0 && days[i].date - days[i - 1].date > DailySeries::kLongestGap;
}

// For each day: the root of the mean variance over the days after it, and the mean of the earlier
// such targets that were complete by then. Zero where there is none.
struct Targets {
  Targets(std::span<const DailyRecord> days, const HarSpec& spec)
      : realized(days.size()), benchmark(days.size()) {
    const std::size_t horizon = spec.horizon;
    double sum = 0;
    double count = 0;
    for (std::size_t end = 0, run = 0; end < days.size(); ++end) {
      run = FollowsGap(days, end) ? 1 : run + 1;
      if (run >= horizon + spec.lags.back()) {
        double variance = 0;
        for (const DailyRecord& day : days.subspan(end + 1 - horizon, horizon))
          variance += day.variance;
        realized[end - horizon] = std::sqrt(variance / spec.horizon);
        sum += realized[end - horizon];
        ++count;
      }
      benchmark[end] = count > 0 ? sum / count : 0;
    }
  }

  std::vector<double> realized;
  std::vector<double> benchmark;
};

struct Trial {
  Har har;
  std::vector<std::optional<double>> forecasts;  // Zero where the model gave an impossible one.
};

Trial Try(std::span<const DailyRecord> days, const HarSpec& spec, double unit) {
  Trial trial{Har(spec), std::vector<std::optional<double>>(days.size())};
  for (std::size_t i = 0; i < days.size(); ++i) {
    if (FollowsGap(days, i)) trial.har.BreakSeries();
    DailyRecord day = days[i];
    for (double* measure : {&day.variance, &day.downside, &day.implied}) *measure *= unit;
    day.quarticity *= unit * unit;
    trial.har.AddDay(day);
    if (trial.har.regression().rows() < Har::kMinRows) continue;
    const Outcome<HarForecast> forecast = trial.har.Forecast();
    if (forecast) trial.forecasts[i] = forecast->daily_volatility / std::sqrt(unit);
    if (forecast.why().status == Status::kNoFit) trial.forecasts[i] = 0;
  }
  return trial;
}

// An impossible forecast is scored as if it had been the benchmark.
std::optional<OutOfSample> Score(const Trial& trial, const Targets& targets) {
  OutOfSample score;
  double model_error = 0;
  double benchmark_error = 0;
  for (std::size_t i = 0; i < trial.forecasts.size(); ++i) {
    const double target = targets.realized[i];
    if (!trial.forecasts[i] || target == 0 || targets.benchmark[i] == 0) continue;
    const double forecast = *trial.forecasts[i] > 0 ? *trial.forecasts[i] : targets.benchmark[i];
    const double ratio = std::pow(target / forecast, 2);
    model_error += std::pow(target - forecast, 2);
    benchmark_error += std::pow(target - targets.benchmark[i], 2);
    score.qlike += ratio - std::log(ratio) - 1;
    ++score.forecasts;
  }
  if (benchmark_error == 0) return std::nullopt;
  score.r_squared = 1 - model_error / benchmark_error;
  score.qlike /= static_cast<double>(score.forecasts);
  return score;
}

std::optional<ForecastFit> Summarise(const Trial& trial, const Targets& targets) {
  const RunningRegression& regression = trial.har.regression();
  const auto coefficients = regression.Coefficients();
  if (!coefficients) return std::nullopt;
  const auto terms = static_cast<std::ptrdiff_t>(trial.har.spec().terms());
  return ForecastFit{trial.har.spec(),
                     {coefficients->begin(), coefficients->begin() + terms},
                     regression.rows(),
                     regression.MeanSquaredResidual(*coefficients),
                     Score(trial, targets)};
}

}  // namespace

ForecastFit FitForecast(std::span<const DailyRecord> days, const HarSpec& spec, double unit) {
  const Trial trial = Try(days, spec, unit);
  const std::size_t needed = kFewestRows + spec.lags.back() + spec.horizon - 1;
  if (trial.har.regression().rows() < kFewestRows) {
    if (spec.extra == HarExtra::kNone || days.size() < needed) {
      throw Error("{} days are too few to fit a forecast: it needs {} in a row", days.size(),
                  needed);
    }
    throw Error("too few days have the measure for forecast.extra={}: {}", NameOf(spec.extra),
                spec.extra == HarExtra::kImplied ? "give --index"
                                                 : "the history needs a column such as RQ or RVn");
  }
  const std::optional<ForecastFit> fit = Summarise(trial, Targets(days, spec));
  if (!fit) throw Error("the daily variances do not vary enough to fit a forecast");
  return *fit;
}

std::vector<ForecastFit> CompareForecasts(std::span<const DailyRecord> days, const HarSpec& spec) {
  std::vector<HarSpec> specs;
  for (const HarExtra extra :
       {HarExtra::kNone, HarExtra::kQuarticity, HarExtra::kSemivariance, HarExtra::kImplied}) {
    for (const HarForm form : {HarForm::kLevels, HarForm::kRoots, HarForm::kLogs}) {
      specs.push_back({spec.lags, spec.horizon, form, extra});
    }
  }
  const HarSpec projection{{21}, spec.horizon, HarForm::kLevels, HarExtra::kImplied};
  if (std::ranges::find(specs, projection) == specs.end()) specs.push_back(projection);

  Targets targets(days, spec);
  std::vector<Trial> trials;
  for (const HarSpec& variant : specs) {
    Trial trial = Try(days, variant, 1);
    if (!Score(trial, targets)) continue;
    for (std::size_t i = 0; i < days.size(); ++i) {
      if (!trial.forecasts[i]) targets.realized[i] = 0;
    }
    trials.push_back(std::move(trial));
  }
  std::vector<ForecastFit> fits;
  for (const Trial& trial : trials) {
    if (std::optional<ForecastFit> fit = Summarise(trial, targets); fit && fit->out_of_sample)
      fits.push_back(*fit);
  }
  return fits;
}

}  // namespace volmon
