#include "base/check.h"
#include "base/error.h"
#include "research/estimates/estimators.h"
#include "research/inputs/file_notes.h"

namespace volmon {
namespace {

ParameterFile ParametersOf(ForecastFit fit, const ForecastReport& report) {
  // Borrowed coefficients come without their residuals, so the allowance for those joins the
  // intercept.
  if (fit.spec.form == HarForm::kLogs) fit.coefficients[0] += fit.mean_squared_residual / 2;
  ParameterFile file("forecast", report.from, report.to);
  file.Set("lags", std::vector<double>(fit.spec.lags.begin(), fit.spec.lags.end()));
  file.Set("horizon", fit.spec.horizon);
  file.Set("form", NameOf(fit.spec.form));
  file.Set("extra", NameOf(fit.spec.extra));
  file.Set("coefficients", fit.coefficients);
  return file;
}

}  // namespace

ForecastData LoadForecastData(const std::vector<std::string>& history_paths,
                              const std::string& index_path, const InputOptions& input,
                              const Markets& markets, const Feedback& feedback) {
  const auto files = OpenFiles(history_paths, input, markets, feedback);
  auto history = files->ReadHistory();
  NoteSkippedRows(*files, feedback);
  auto& [underlying, days] = *history.begin();
  if (history.size() > 1) {
    throw Error("the history holds {} underlyings: choose one, as in --underlying {}",
                history.size(), underlying.view());
  }
  if (!index_path.empty())
    AddImplied(index_path, input, markets.Of(underlying).calendar, days, feedback);
  return {.days = std::move(days),
          .in_percent = files->files().front().variance_unit == VarianceUnit::kPercentSquared};
}

Estimated<ForecastReport> EstimateForecast(const ForecastData& data, const HarSpec& spec) {
  VOLMON_CHECK(!data.days.empty());
  // Coefficients are given in the file's own unit, so that they compare with those published on it.
  const ForecastReport report{.from = data.days.front().date,
                              .to = data.days.back().date,
                              .in_percent = data.in_percent,
                              .fit = FitForecast(data.days, spec, data.in_percent ? 1e4 : 1),
                              .variants = CompareForecasts(data.days, spec)};
  return {.findings = report, .parameters = ParametersOf(FitForecast(data.days, spec), report)};
}

}  // namespace volmon
