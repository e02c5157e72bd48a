#pragma once

#include <cstdint>
#include <vector>

#include "market/symbol.h"

namespace volmon {

// The specifications of Schreindorfer and Sichert (2023). With x the log return over 30 days and
// sigma the forecast of monthly volatility, ln M is a constant and:
enum class KernelForm : std::uint8_t {
  kScaled,     // the sum of c[i] (x / sigma^b)^(i + 1): their (4) and (5);
  kBivariate,  // the sum of c[i (degree + 1) + k] sigma^k x^(i + 1): their (8);
  kNig,        // what makes x / sigma normal inverse Gaussian, with c = alpha, beta, mu, delta.
};

// The defaults are their estimates.
struct KernelParameters {
  static constexpr std::size_t kMaxOrder = 5;

  KernelForm form = KernelForm::kScaled;
  double b = 0.976;
  std::vector<double> c{-0.067, 0.100};
  int degree = 3;

  // The 10th and 90th percentiles of sigma.
  double calm = 0.026;
  double stressed = 0.064;

  Symbol estimated_on{"SPX"};

  // The coefficients of x, x^2, ... at this sigma. None for the normal inverse Gaussian.
  std::vector<double> Polynomial(double sigma) const;

  // Why the numbers do not suit the form, or null.
  const char* Fault() const;
};

// The log density of the normal inverse Gaussian law, for parameters as above.
double LogNigDensity(double y, const std::vector<double>& c);

}  // namespace volmon
