#include <array>

#include <fmt/core.h>

#include "config/model_settings.h"
#include "research/estimates/estimators.h"

namespace volmon {
namespace {

std::string TitleOf(KernelForm form) {
  if (form == KernelForm::kScaled) return "Volatility-scaled polynomial kernel";
  if (form == KernelForm::kBivariate) return "Kernel that is polynomial in return and volatility";
  return "Kernel with a normal inverse Gaussian physical law";
}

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
  Estimates estimates{.title = TitleOf(p.form), .from = sample.from, .to = sample.to};
  if (p.form == KernelForm::kScaled)
    estimates.parameters.push_back({.name = "b", .value = p.b, .interval = interval(p.c.size())});
  for (std::size_t i = 0; i < p.c.size(); ++i)
    estimates.parameters.push_back(
        {.name = CoefficientName(p, i), .value = p.c[i], .interval = interval(i), .array = "c"});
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

}  // namespace

Estimated<Estimates> EstimateKernel(const FitData& data, const KernelFitOptions& options,
                                    const Feedback& feedback) {
  const KernelSample sample = MakeKernelSample(data.option_days, data.closes);
  const KernelFit fit = FitKernel(sample, options, feedback.Begin("Resampling"));

  const KernelParameters& p = fit.maximum.parameters;
  ParameterFile file("kernel", sample.from, sample.to);
  file.Set("form", NameOf(p.form));
  if (p.form == KernelForm::kScaled) file.Set("b", p.b);
  if (p.form == KernelForm::kBivariate) file.Set("degree", p.degree);
  file.Set("c", p.c);
  file.Set("calm", p.calm);
  file.Set("stressed", p.stressed);
  file.Set("estimated_on", data.underlying.view());
  return {.findings = EstimatesOf(sample, fit), .parameters = file};
}

}  // namespace volmon
