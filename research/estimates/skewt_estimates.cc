#include <fmt/core.h>

#include "base/text.h"
#include "research/estimates/estimators.h"
#include "research/fits/return_model_fit.h"

namespace volmon {

Estimated<Estimates> EstimateSkewT(const FitData& data, int months, const Feedback& feedback) {
  const ReturnModelFit fit =
      FitReturnModel(data.closes, data.index, months, feedback.Begin("Searching"));

  const ReturnModel& model = fit.model;
  const IndexProcess& process = model.index;
  Estimates estimates{
      .title = fmt::format("Skewed-t law of the return over {}", Counted(months, "month")),
      .from = fit.from,
      .to = fit.to};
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
  if (!ReturnModels().by_months.contains(months)) {
    estimates.notes.emplace_back(
        "The engine's kernels use 1, 5, 6, 11 and 12 months, and not this horizon.");
  }

  ParameterFile file("skewt", fit.from, fit.to);
  file.Set("estimated_on", data.underlying.view());
  file.Table(fmt::format("skewt.{}m", months));
  for (std::size_t i = 0; i < estimates.parameters.size(); ++i) {
    estimates.parameters[i].standard_error = fit.standard_errors[i];
    file.Set(estimates.parameters[i].name, estimates.parameters[i].value);
  }
  file.Set("index", std::vector{process.mean, process.persistence, process.linear, process.square,
                                process.noise});
  return {.findings = estimates, .parameters = file};
}

}  // namespace volmon
