#include <fmt/core.h>

#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/fit_inputs.h"
#include "config/values.h"
#include "research/fits/return_model_fit.h"

namespace volmon {
namespace {

struct FitSkewTArguments {
  FitInputs inputs;
  int months = 1;
};

void RunFitSkewT(const FitSkewTArguments& arguments) {
  const FitData data = arguments.inputs.Load(DayDetail::kNone);
  ProgressBar bar("Searching");
  const ReturnModelFit fit = FitReturnModel(data.closes, data.index, arguments.months,
                                            [&](double share) { bar.Show(share); });

  const ReturnModel& model = fit.model;
  const IndexProcess& process = model.index;
  Estimates estimates{
      fmt::format("Skewed-t law of the return over {}", Counted(arguments.months, "month")),
      fit.from, fit.to};
  estimates.parameters = {{"mu", model.mu},
                          {"alpha", model.alpha},
                          {"beta", model.beta},
                          {"xi", model.xi},
                          {"nu", model.nu}};
  estimates.figures = {{"returns", "Overlapping returns", static_cast<double>(fit.returns)},
                       {"log_likelihood", "Log-likelihood", fit.log_likelihood},
                       {"index_mean", "The index after it: mean", process.mean},
                       {"index_persistence", "  persistence", process.persistence},
                       {"index_linear", "  response to the shock", process.linear},
                       {"index_square", "  response to its square", process.square},
                       {"index_noise", "  noise", process.noise}};
  if (!ReturnModels().by_months.contains(arguments.months)) {
    estimates.notes.emplace_back(
        "The engine's kernels use 1, 5, 6, 11 and 12 months, and not this horizon.");
  }

  ParameterFile file("skewt", fit.from, fit.to);
  file.Set("estimated_on", data.underlying.view());
  file.Table(fmt::format("skewt.{}m", arguments.months));
  for (std::size_t i = 0; i < estimates.parameters.size(); ++i) {
    estimates.parameters[i].standard_error = fit.standard_errors[i];
    file.Set(estimates.parameters[i].name, estimates.parameters[i].value);
  }
  file.Set("index", std::vector{process.mean, process.persistence, process.linear, process.square,
                                process.noise});
  arguments.inputs.Deliver(estimates, file);
}

}  // namespace

void AddFitSkewT(Command& fit) {
  Command command = fit.Add(
      "skewt", "Fit the skewed-t law of returns behind the density-ratio kernels",
      "volmon fit skewt --history daily.csv --index index.csv --months 6 --out skewt6.toml");
  FitSkewTArguments& arguments = command.Runs(RunFitSkewT);
  command.Option("--months N", "The horizon, in months of 21 trading days (default 1)",
                 [&](const std::string& text) {
                   arguments.months = static_cast<int>(IntegerValue(text, 1, 120));
                 });
  arguments.inputs.Declare(command, Need::kOptional);
}

}  // namespace volmon
