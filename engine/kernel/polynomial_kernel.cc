#include "engine/kernel/polynomial_kernel.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/kernel/return_grid.h"

namespace volmon {

double KernelParameters::Polynomial(double log_return, double sigma) const {
  const double z = log_return / std::pow(sigma, b);
  double sum = 0;
  for (std::size_t i = c.size(); i-- > 0;) sum = (sum + c[i]) * z;
  return sum;
}

double ProjectedKernel::At(double gross_return) const {
  return std::exp(delta + parameters.Polynomial(std::log(gross_return), sigma));
}

double ProjectedKernel::PhysicalDensity(const HorizonLaw& risk_neutral, double log_return) const {
  return risk_neutral.law.Density(log_return) / (risk_neutral.growth * At(std::exp(log_return)));
}

Outcome<ProjectedKernel> ProjectKernel(const HorizonLaw& risk_neutral, double sigma,
                                       const KernelParameters& parameters) {
  const double implied = std::sqrt(risk_neutral.law.Variance().value);
  // The grid could not resolve both, and a gap like this means that the inputs do not belong
  // together.
  if (!(std::max(implied / sigma, sigma / implied) < 10)) {
    return NoValue{Status::kNoFit,
                   "the forecast and the options differ over tenfold in volatility"};
  }
  const ReturnGrid grid(std::max(implied, sigma));

  // In logs, since 1/M spans hundreds of orders of magnitude over the grid.
  std::vector<double> masses(grid.widths.size());
  for (std::size_t i = 0; i < masses.size(); ++i) {
    const double x = grid.log_returns[i];
    masses[i] =
        std::log(risk_neutral.law.Density(x) * grid.widths[i]) - parameters.Polynomial(x, sigma);
  }
  const double largest = *std::ranges::max_element(masses);
  for (double& mass : masses) mass = std::exp(mass - largest);
  const double total = std::accumulate(masses.begin(), masses.end(), 0.0);
  for (double& mass : masses) mass /= total;
  if (!(masses.front() + masses.back() < 1e-3)) {
    return NoValue{Status::kNoFit, "the physical density does not fade in its tails"};
  }

  const Moments physical = grid.MomentsOf(masses);
  return ProjectedKernel{
      .parameters = parameters,
      .sigma = sigma,
      .delta = largest + std::log(total / risk_neutral.growth),
      .physical = physical,
      .crash_chance = grid.CrashChance(masses),
      .equity_premium = (physical.mean - risk_neutral.law.Mean()) / risk_neutral.years};
}

}  // namespace volmon
