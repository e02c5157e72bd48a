#include "cli/commands/commands.h"
#include "cli/support/results.h"
#include "config/values.h"
#include "research/estimates/estimators.h"

namespace volmon {
namespace {

struct FitSkewTArguments : FitArguments {
  int months = 1;
};

void RunFitSkewT(const FitSkewTArguments& arguments) {
  const FitData data = arguments.Load(kSkewTNeeds);
  const Estimated<Estimates> fit = EstimateSkewT(data, arguments.months, ConsoleFeedback());
  arguments.Deliver(fit.findings, fit.parameters);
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
  arguments.Declare(command, Need::kOptional);
}

}  // namespace volmon
