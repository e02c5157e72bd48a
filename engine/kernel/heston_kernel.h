#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "engine/kernel/heston.h"
#include "market/symbol.h"
#include "market/units.h"

namespace volmon {

// The exponential-affine kernel of Heston, Jacobs and Kim (2023), their (20). The defaults are
// their estimates on the S&P 500.
struct HestonParameters {
  double gamma = 1.3929;  // Aversion to falls.
  double xi = 1.9474;     // Aversion to variance.
  double kappa = 2.9252;
  double theta = 0.0334;
  double sigma = 0.7274;
  double rho = -0.7711;
  double eta0 = -0.0047;
  double eta1 = 0.8881;
  Symbol estimated_on{"SPX"};

  double SpotVariance(Points index) const {
    return std::max(eta0 + eta1 * index.squared() / 1e4, 0.0);
  }

  // The equity and variance premia are these times the spot variance: their (21) and (22).
  double mu() const { return gamma - rho * sigma * xi; }
  double lambda() const { return rho * sigma * gamma - sigma * sigma * xi; }

  // The weight of past variance that makes the kernel price the bond: their (24), simplified.
  double eta() const { return (gamma * (gamma - 1) - xi * xi * sigma * sigma) / 2 + xi * kappa; }

  HestonDynamics Physical() const { return {kappa * theta, kappa, sigma, rho, mu()}; }
  HestonDynamics RiskNeutral() const { return {kappa * theta, kappa + lambda(), sigma, rho, 0}; }
};

// What has happened since some start. The integrals are over trading time in years.
struct MarketPath {
  double log_return = 0;
  double variance_change = 0;
  double years = 0;
  double variance_integral = 0;
  double rate_integral = 0;
};

// The log of the realized kernel, in three parts.
struct KernelPath {
  double from_return = 0;
  double from_variance = 0;
  double from_time = 0;

  double total() const { return from_return + from_variance + from_time; }
};

// Their (20), with (23) and (24).
inline KernelPath RealizedKernelPath(const HestonParameters& p, const MarketPath& path) {
  return {-p.gamma * path.log_return, p.xi * path.variance_change,
          -(1 - p.gamma) * path.rate_integral - p.xi * p.kappa * p.theta * path.years +
              p.eta() * path.variance_integral};
}

// The kernel by return alone: the risk-neutral over the physical density, discounted. Their (30).
class MarginalKernel {
 public:
  // `forward` is the gross return that has no premium.
  MarginalKernel(const HestonParameters& p, double v, double years, double forward,
                 double inverse_discount_factor)
      : physical_(p.Physical(), v, years),
        risk_neutral_(p.RiskNeutral(), v, years),
        forward_(forward),
        inverse_discount_factor_(inverse_discount_factor) {}

  // Nothing so far out that the densities are lost in rounding.
  std::optional<double> At(double gross) const {
    constexpr double kLeastDensity = 1e-5;
    const double x = std::log(gross / forward_);
    const double physical = physical_.At(x);
    const double risk_neutral = risk_neutral_.At(x);
    if (!(std::min(physical, risk_neutral) > kLeastDensity)) return std::nullopt;
    return risk_neutral / (physical * inverse_discount_factor_);
  }

 private:
  HestonDensity physical_;
  HestonDensity risk_neutral_;
  double forward_;
  double inverse_discount_factor_;
};

}  // namespace volmon
