#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/input_flags.h"
#include "cli/support/results.h"
#include "research/estimates/estimators.h"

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

void RunForecast(const FitForecastArguments& arguments) {
  const EngineOptions options = arguments.configuration.Load().engine;
  const ForecastData data = LoadForecastData(arguments.history, arguments.index, arguments.input,
                                             options.markets, ConsoleFeedback());
  const Estimated<ForecastReport> fit = EstimateForecast(data, options.forecast);
  WriteParameters(fit.parameters, arguments.out);
  Print(arguments.json ? fit.findings.Json() + '\n' : fit.findings.Text());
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
  DeclareSettingFlags(command, arguments.configuration);
}

}  // namespace volmon
