#include <nlohmann/json.hpp>

#include "cli/commands/commands.h"
#include "cli/support/configuration.h"
#include "cli/support/console.h"
#include "cli/support/file_notes.h"
#include "cli/support/input_flags.h"
#include "cli/support/values.h"
#include "engine/forecast/har.h"
#include "engine/studies/forecast_fit.h"
#include "market/error.h"
#include "market/text.h"

namespace volmon {
namespace {

struct Arguments {
  std::vector<std::string> history;
  int horizon = Har::kMonth;
  bool json = false;
  InputOptions input;
  Configuration configuration;
};

std::string Json(const ForecastFit& fit, const std::vector<DailyRecord>& days, int horizon) {
  using Object = nlohmann::ordered_json;
  return Object{{"coefficients", fit.coefficients},
                {"horizon", horizon},
                {"rows", fit.rows},
                {"from", FormatDate(days.front().date)},
                {"to", FormatDate(days.back().date)},
                {"oos_r2", fit.out_of_sample_r2 ? Object(*fit.out_of_sample_r2) : Object()},
                {"oos_rows", fit.out_of_sample_rows}}
      .dump();
}

void PrintTable(const ForecastFit& fit, const std::vector<DailyRecord>& days, int horizon) {
  PrintLine(fmt::format("HAR forecast of daily volatility over the next {}\n{} to {}, {}\n",
                        Counted(horizon, "trading day"), FormatDate(days.front().date),
                        FormatDate(days.back().date), Counted(fit.rows, "row")));
  constexpr std::array kTerms{"Intercept", "Today", "Last 5 days", "Last 21 days"};
  for (std::size_t i = 0; i < kTerms.size(); ++i)
    PrintLine(fmt::format("  {:<14}{:>12.8f}", kTerms[i], fit.coefficients[i]));
  PrintLine(fit.out_of_sample_r2
                ? fmt::format("\nOut of sample, R^2 is {:.3f} over {}.", *fit.out_of_sample_r2,
                              Counted(fit.out_of_sample_rows, "forecast"))
                : "\nToo few days for a test out of sample, which starts after 500 rows.");
}

void RunForecast(const Arguments& arguments) {
  const auto files =
      OpenFiles(arguments.history, arguments.input, arguments.configuration.Load().engine.markets);
  const auto history = files->ReadHistory();
  PrintSkippedRows(*files);
  if (history.size() > 1) {
    throw Error("the history holds {} underlyings: choose one, as in --underlying {}",
                history.size(), history.begin()->first.view());
  }
  const std::vector<DailyRecord>& days = history.begin()->second;
  const ForecastFit fit = FitForecast(days, arguments.horizon);
  if (arguments.json) {
    PrintLine(Json(fit, days, arguments.horizon));
  } else {
    PrintTable(fit, days, arguments.horizon);
  }
}

}  // namespace

void AddFit(Command& root) {
  Command fit =
      root.Add("fit", "Estimate a model on history", "volmon fit forecast --history daily.csv");
  Command command = fit.Add("forecast", "Fit the HAR forecast, and test it out of sample",
                            "volmon fit forecast --history daily.csv --from 2010-01-01 --json");
  Arguments& arguments = command.Runs(RunForecast);
  command.List("--history FILE", "Daily variance or OHLC", arguments.history, Need::kRequired);
  command.Option("--horizon DAYS", "Trading days ahead (default 21)", [&](const std::string& text) {
    arguments.horizon = static_cast<int>(IntegerValue(text, 1, 756));
  });
  command.Flag("--json", "Print one JSON object", arguments.json);
  DeclareTableFlags(command, arguments.input);
  arguments.configuration.Declare(command);
}

}  // namespace volmon
