#pragma once

#include <complex>
#include <span>
#include <vector>

namespace volmon {

// Heston's (1993) model under one measure: dv = (pull - reversion v) dt + sigma sqrt(v) dz, and the
// log of the price over its forward drifts at (premium - 1/2) v.
struct HestonDynamics {
  double pull = 0;  // kappa theta
  double reversion = 0;
  double sigma = 0;
  double rho = 0;
  double premium = 0;

  // The characteristic function at u is exp(level + loading v).
  struct Exponents {
    std::complex<double> level;
    std::complex<double> loading;
  };
  Exponents At(std::complex<double> u, double years) const;

  double ExpectedTotalVariance(double v, double years) const;
};

// Prices options of one maturity, for any spot variance, under risk-neutral dynamics.
class HestonPricer {
 public:
  // It is accurate to about `tolerance` of the forward, for spot variances up to `highest_v`.
  HestonPricer(const HestonDynamics& dynamics, double years, double highest_v, double tolerance);

  // Out-of-the-money prices, in the units of black.h.
  std::vector<double> Prices(double v, std::span<const double> ks);

 private:
  HestonDynamics dynamics_;
  double years_;
  double step_;
  double tolerance_;
  std::vector<HestonDynamics::Exponents> exponents_;  // As many as have been needed.
};

// The density of the log of the price over its forward.
class HestonDensity {
 public:
  HestonDensity(const HestonDynamics& dynamics, double v, double years);

  double At(double x) const;

 private:
  double step_;
  std::vector<std::complex<double>> transform_;
};

}  // namespace volmon
