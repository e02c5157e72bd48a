#include "base/error.h"
#include "cli/commands/commands.h"
#include "cli/support/configuration.h"
#include "cli/support/console.h"
#include "cli/support/file_notes.h"
#include "cli/support/fit_inputs.h"
#include "cli/support/forecast_report.h"
#include "cli/support/input_flags.h"
#include "cli/support/reference_data.h"
#include "config/parameter_file.h"

namespace volmon {
namespace {

struct FitForecastArguments {
  std::vector<std::string> history;
  std::string index;
  std::string out;
  bool json = false;
  InputOptions input;
  Configuration configuration;
};

void WriteParameters(ForecastFit fit, const ForecastReport& report, const std::string& path) {
  // Borrowed coefficients come without their residuals, so the allowance for those joins the
  // intercept.
  if (fit.spec.form == HarForm::kLogs) fit.coefficients[0] += fit.mean_squared_residual / 2;
  ParameterFile file("forecast", report.from, report.to);
  file.Set("lags", std::vector<double>(fit.spec.lags.begin(), fit.spec.lags.end()));
  file.Set("horizon", fit.spec.horizon);
  file.Set("form", NameOf(fit.spec.form));
  file.Set("extra", NameOf(fit.spec.extra));
  file.Set("coefficients", fit.coefficients);
  WriteParameters(file, path);
}

void RunForecast(const FitForecastArguments& arguments) {
  const EngineOptions options = arguments.configuration.Load().engine;
  const auto files = OpenFiles(arguments.history, arguments.input, options.markets);
  auto history = files->ReadHistory();
  PrintSkippedRows(*files);
  auto& [underlying, days] = *history.begin();
  if (history.size() > 1) {
    throw Error("the history holds {} underlyings: choose one, as in --underlying {}",
                history.size(), underlying.view());
  }
  if (!arguments.index.empty())
    AddImplied(arguments.index, arguments.input, options.markets.Of(underlying).calendar, days);

  // Coefficients are given in the file's own unit, so that they compare with those published on it.
  const bool in_percent = files->files().front().variance_unit == VarianceUnit::kPercentSquared;
  const ForecastReport report{days.front().date, days.back().date, in_percent,
                              FitForecast(days, options.forecast, in_percent ? 1e4 : 1),
                              CompareForecasts(days, options.forecast)};
  if (!arguments.out.empty())
    WriteParameters(FitForecast(days, options.forecast), report, arguments.out);
  Print(arguments.json ? report.Json() + '\n' : report.Text());
}

}  // namespace

void AddFitForecast(Command& fit) {
  Command command =
      fit.Add("forecast", "Fit the HAR forecast, and compare its variants out of sample",
              "volmon fit forecast --history daily.csv --set forecast.form=logs --json");
  FitForecastArguments& arguments = command.Runs(RunForecast);
  command.List("--history FILE", "Daily variance or OHLC", arguments.history, Need::kRequired);
  command.Option("--index FILE",
                 "Daily OHLC of the 30-day index, for the variants that use the swap rate",
                 arguments.index);
  command.Option("--out FILE", "Write the parameters, for --parameters", arguments.out);
  command.Flag("--json", "Print one JSON object", arguments.json);
  DeclareTableFlags(command, arguments.input);
  arguments.configuration.Declare(command);
}

}  // namespace volmon
