#include "cli/commands/commands.h"
#include "cli/support/results.h"
#include "config/model_settings.h"
#include "config/values.h"
#include "research/estimates/estimators.h"

namespace volmon {
namespace {

struct FitKernelArguments : FitArguments {
  KernelFitOptions options;
};

void RunFitKernel(const FitKernelArguments& arguments) {
  const FitData data = arguments.Load(kKernelNeeds);
  const Estimated<Estimates> fit = EstimateKernel(data, arguments.options, ConsoleFeedback());
  arguments.Deliver(fit.findings, fit.parameters);
}

}  // namespace

void AddFitKernel(Command& fit) {
  using Text = const std::string&;
  Command command = fit.Add(
      "kernel", "Fit the projected pricing kernel by maximum likelihood",
      "volmon fit kernel chains.csv.gz --history daily.csv --bootstrap 200 --out kernel.toml");
  FitKernelArguments& arguments = command.Runs(RunFitKernel);
  KernelFitOptions& options = arguments.options;
  command.Option("--order N", "The polynomial's order, 1 to 5 (default 2)", [&](Text text) {
    options.order = static_cast<int>(IntegerValue(text, 1, KernelParameters::kMaxOrder));
  });
  command.Option("--form scaled|bivariate|nig", "The specification (default scaled)",
                 [&](Text text) { options.form = KernelFormValue(text); });
  command.Option("--degree N", "The highest power of volatility in the bivariate form (default 3)",
                 [&](Text text) { options.degree = static_cast<int>(IntegerValue(text, 0, 5)); });
  command.Option("--bootstrap N", "Give 95% intervals from this many resamples", [&](Text text) {
    options.resamples = static_cast<int>(IntegerValue(text, 2, 100'000));
  });
  command.Option("--seed N", "The seed of the resamples (default 1)",
                 [&](Text text) { options.seed = IntegerValue(text, 0, 1'000'000'000'000); });
  arguments.Declare(command, Need::kRequired);
}

}  // namespace volmon
