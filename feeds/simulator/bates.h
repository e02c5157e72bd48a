#pragma once

#include <complex>
#include <vector>

#include "market/units.h"

namespace volmon {

// Bates (1996): Heston's stochastic variance, and normal jumps in the log price. Rates are yearly.
struct Bates {
  double reversion = 0;
  double long_variance = 0;
  double vol_of_variance = 0;
  double correlation = 0;
  double jump_rate = 0;
  double jump_mean = 0;
  double jump_deviation = 0;

  // E[e^jump] - 1.
  double MeanJumpReturn() const;

  // The fair variance of a swap, -2 E[ln(S/F)], when the spot variance is `variance`.
  TotalVariance SwapVariance(double variance, double years) const;

  // E[exp(i u ln(S/F))].
  std::complex<double> Characteristic(std::complex<double> u, double variance, double years) const;
};

// Prices options of one expiry by Lewis's (2001) integral, taken against Black's model so that the
// integrand has no poles and the trapezoid rule converges fast.
class BatesPricer {
 public:
  BatesPricer(const Bates& model, double variance, double years);

  // The undiscounted call over the forward, at k = ln(K/F).
  double Call(double k) const;

 private:
  double deviation_;  // The total volatility of the Black model.
  double step_;
  std::vector<std::complex<double>> integrand_;
};

}  // namespace volmon
