#include "research/estimates/estimators.h"

namespace volmon {
namespace {

constexpr std::size_t kDynamics = 6;  // The dynamics are this many of NamedValues, and come first.

Estimates EstimatesOf(const HestonSample& sample, const HestonFit& fit) {
  const bool is_joint = sample.options() > 0;
  Estimates estimates{
      .title = is_joint ? "Heston's model and its kernel, from returns, the index and options"
                        : "Heston's model, from returns and the index",
      .from = sample.from(),
      .to = sample.to()};
  for (const auto& [name, value] : NamedValues(fit.parameters)) {
    const auto error = fit.standard_errors.find(name);
    estimates.parameters.push_back(
        {std::string(name), value,
         error != fit.standard_errors.end() ? std::optional(error->second) : std::nullopt});
  }
  if (!is_joint) estimates.parameters.resize(kDynamics + 1);
  estimates.figures = {{"days", "Days", static_cast<double>(sample.days())},
                       {"log_likelihood", "Log-likelihood", fit.log_likelihood}};
  if (is_joint)
    estimates.figures.push_back({"options", "Options", static_cast<double>(sample.options())});
  if (fit.probability) {
    estimates.figures.push_back({"log_likelihood_unrestricted",
                                 "Log-likelihood without the restriction",
                                 *fit.unrestricted_log_likelihood});
    estimates.figures.push_back({"p_value", "Test of the restriction: p-value", *fit.probability});
  }
  return estimates;
}

}  // namespace

Estimated<Estimates> EstimateHeston(const FitData& data, Restriction restriction,
                                    const Feedback& feedback) {
  HestonSample sample(data.closes, data.index, data.options.rates.get(),
                      data.options.markets.Of(data.underlying).calendar.TradingDaysPerYear());
  sample.AddOptions(data.option_days);
  const HestonFit fit = FitHeston(sample, restriction, feedback.Begin("Searching"));
  Estimates estimates = EstimatesOf(sample, fit);
  estimates.notes.emplace_back(data.options.rates
                                   ? "Returns are without dividends, which lowers mu."
                                   : "Returns are without dividends and, with no --rates, not net "
                                     "of interest: both move mu.");

  HestonParameters p = fit.parameters;
  if (sample.options() == 0) {
    p.xi = data.options.models.heston.xi;
    p.gamma = fit.parameters.mu() + p.rho * p.sigma * p.xi;
    estimates.notes.emplace_back(
        "Without options gamma and xi cannot be told apart: --out keeps xi as it is set, and gives "
        "gamma the rest of mu.");
  }
  ParameterFile file("heston", sample.from(), sample.to());
  for (std::size_t i = 0; i < kDynamics; ++i)
    file.Set(estimates.parameters[i].name, estimates.parameters[i].value);
  file.Set("gamma", p.gamma);
  file.Set("xi", p.xi);
  file.Set("estimated_on", data.underlying.view());
  return {.findings = estimates, .parameters = file};
}

}  // namespace volmon
