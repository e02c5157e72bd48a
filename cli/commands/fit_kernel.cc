#include <array>

#include <fmt/core.h>

#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/fit_inputs.h"
#include "config/model_settings.h"
#include "config/values.h"
#include "research/fits/kernel_fit.h"

namespace volmon {
namespace {

constexpr std::array kTitles{"Volatility-scaled polynomial kernel",
                             "Kernel that is polynomial in return and volatility",
                             "Kernel with a normal inverse Gaussian physical law"};

struct FitKernelArguments {
  FitInputs inputs;
  KernelFitOptions options;
};

std::string CoefficientName(const KernelParameters& p, std::size_t i) {
  constexpr std::array kNigNames{"alpha", "beta", "mu", "delta"};
  if (p.form == KernelForm::kNig) return kNigNames.at(i);
  const std::size_t width = p.degree + 1;
  return p.form == KernelForm::kScaled ? fmt::format("c{}", i + 1)
                                       : fmt::format("c{}_{}", i / width + 1, i % width);
}

Estimates EstimatesOf(const KernelSample& sample, const KernelFit& fit) {
  const KernelParameters& p = fit.maximum.parameters;
  const auto interval = [&](std::size_t i) {
    return fit.intervals.empty()
               ? std::nullopt
               : std::optional(std::pair(fit.intervals[i].low, fit.intervals[i].high));
  };
  Estimates estimates{kTitles.at(static_cast<std::size_t>(p.form)), sample.from, sample.to};
  if (p.form == KernelForm::kScaled)
    estimates.parameters.push_back({"b", p.b, {}, interval(p.c.size())});
  for (std::size_t i = 0; i < p.c.size(); ++i)
    estimates.parameters.push_back({CoefficientName(p, i), p.c[i], {}, interval(i), "c"});
  estimates.figures = {
      {"days", "Days", static_cast<double>(sample.days.size())},
      {"equity_premium", "Mean equity premium, % a year", 100 * fit.equity_premium},
      {"log_likelihood", "Log-likelihood", fit.maximum.log_likelihood}};
  if (fit.test) {
    estimates.figures.push_back(
        {"log_likelihood_b0", "Log-likelihood with b = 0", fit.test->log_likelihood});
    estimates.figures.push_back(
        {"b0_statistic", "Test of b = 0: mean ratio of 21 subsamples", fit.test->statistic});
    estimates.figures.push_back({"b0_p_value", "Test of b = 0: p-value", fit.test->probability});
  }
  if (fit.resamples > 0)
    estimates.figures.push_back(
        {"resamples", "Resamples that converged", static_cast<double>(fit.resamples)});
  return estimates;
}

void RunFitKernel(const FitKernelArguments& arguments) {
  const FitData data = arguments.inputs.Load(DayDetail::kMonthLaw);
  const KernelSample sample = MakeKernelSample(data.option_days, data.closes);
  ProgressBar bar("Resampling");
  const KernelFit fit =
      FitKernel(sample, arguments.options, [&](double share) { bar.Show(share); });

  const KernelParameters& p = fit.maximum.parameters;
  ParameterFile file("kernel", sample.from, sample.to);
  file.Set("form", NameOf(p.form));
  if (p.form == KernelForm::kScaled) file.Set("b", p.b);
  if (p.form == KernelForm::kBivariate) file.Set("degree", p.degree);
  file.Set("c", p.c);
  file.Set("calm", p.calm);
  file.Set("stressed", p.stressed);
  file.Set("estimated_on", data.underlying.view());
  arguments.inputs.Deliver(EstimatesOf(sample, fit), file);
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
  arguments.inputs.Declare(command, Need::kRequired);
}

}  // namespace volmon
