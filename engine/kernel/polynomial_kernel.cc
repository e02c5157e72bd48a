#include "engine/kernel/polynomial_kernel.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/numerics/pause_point.h"

namespace volmon {

ProjectedKernel::ProjectedKernel(HorizonDistribution risk_neutral, double sigma,
                                 KernelParameters parameters)
    : risk_neutral_(std::move(risk_neutral)),
      sigma_(sigma),
      parameters_(std::move(parameters)),
      polynomial_(parameters_.Polynomial(sigma)),
      grid_(risk_neutral_.law, sigma) {}

double ProjectedKernel::Shape(double log_return) const {
  if (parameters_.form == KernelForm::kNig) {
    return risk_neutral_.law.LogDensity(log_return) -
           LogNigDensity(log_return / sigma_, parameters_.c) + std::log(sigma_);
  }
  double sum = 0;
  for (std::size_t i = polynomial_.size(); i-- > 0;) sum = (sum + polynomial_[i]) * log_return;
  return sum;
}

Outcome<ProjectedKernel> ProjectedKernel::Project(const HorizonDistribution& risk_neutral,
                                                  double sigma,
                                                  const KernelParameters& parameters) {
  if (!ReturnGrid::CanResolve(risk_neutral.law, sigma)) {
    return NoValue{Status::kNoFit,
                   "the forecast and the options differ over tenfold in volatility"};
  }
  ProjectedKernel kernel(risk_neutral, sigma, parameters);
  PausePoint();

  // The masses start as logs, since 1/M spans hundreds of orders of magnitude over the grid.
  kernel.masses_ = kernel.grid_.LogMasses(risk_neutral.law);
  std::vector<double>& masses = kernel.masses_;
  for (std::size_t i = 0; i < masses.size(); ++i)
    masses[i] -= kernel.Shape(kernel.grid_.log_returns[i]);
  const double largest = *std::ranges::max_element(masses);
  for (double& mass : masses) mass = std::exp(mass - largest);
  const double total = std::accumulate(masses.begin(), masses.end(), 0.0);
  for (double& mass : masses) mass /= total;
  constexpr double kMostMassAtEnds = 1e-3;
  if (!(masses.front() + masses.back() < kMostMassAtEnds)) {
    return NoValue{Status::kNoFit, "the physical density does not fade in its tails"};
  }
  kernel.constant_ = largest + std::log(total / risk_neutral.inverse_discount_factor);
  return kernel;
}

Outcome<ProjectedKernel> ProjectedKernel::AtVolatility(double sigma) const {
  HorizonDistribution scaled = risk_neutral_;
  scaled.law = scaled.law.Rescaled(sigma / sigma_, scaled.law.Mean());
  return Project(scaled, sigma, parameters_);
}

double ProjectedKernel::At(double gross_return) const {
  return std::exp(constant_ + Shape(std::log(gross_return)));
}

double ProjectedKernel::PhysicalDensity(double log_return) const {
  return std::exp(risk_neutral_.law.LogDensity(log_return) - constant_ - Shape(log_return)) /
         risk_neutral_.inverse_discount_factor;
}

Moments ProjectedKernel::PhysicalWithTailsTimes(double put_factor, double call_factor) const {
  std::vector<double> masses = masses_;
  for (std::size_t i = 0; i < masses.size(); ++i) {
    if (grid_.log_returns[i] < risk_neutral_.quoted.low) masses[i] *= put_factor;
    if (grid_.log_returns[i] > risk_neutral_.quoted.high) masses[i] *= call_factor;
  }
  const double total = std::accumulate(masses.begin(), masses.end(), 0.0);
  for (double& mass : masses) mass /= total;
  return grid_.MomentsOf(masses);
}

double ProjectedKernel::ChanceBeyondQuotes() const {
  double chance = 0;
  for (std::size_t i = 0; i < masses_.size(); ++i) {
    if (!risk_neutral_.quoted.Covers(grid_.log_returns[i])) chance += masses_[i];
  }
  return chance;
}

double ProjectedKernel::ExpectedPutReturn(double strike) const {
  double payoff = 0;
  for (std::size_t i = 0; i < masses_.size(); ++i) {
    // The node nearest the strike straddles the payoff's kink, so its payoff is averaged over its
    // width.
    const double gross = grid_.gross_returns[i];
    const double half_width = gross * grid_.widths[i] / 2;
    const double gain = strike - gross;
    if (gain < -half_width && gross > 1) break;
    payoff += masses_[i] * (gain >= half_width
                                ? gain
                                : std::pow(std::max(gain + half_width, 0.0), 2) / (4 * half_width));
  }
  return payoff * risk_neutral_.inverse_discount_factor / risk_neutral_.law.Put(strike) - 1;
}

std::optional<double> ProjectedKernel::Trough(double from, double to) const {
  constexpr int kSteps = 200;
  const double step = std::log(to / from) / kSteps;
  double x = std::log(from);
  double fall = 0;
  for (int i = 0; i < kSteps; ++i, x += step) {
    const double rise = Shape(x + step) - Shape(x);
    if (fall > 0 && rise >= 0) return std::exp(x + step * (fall / (fall + rise) - 0.5));
    fall = -rise;
  }
  return std::nullopt;
}

}  // namespace volmon
