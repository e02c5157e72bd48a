#pragma once

#include <vector>

#include "engine/surface/horizon.h"

namespace volmon {

// Schreindorfer and Sichert (2023): ln M = delta + sum of c[i] (x / sigma^b)^(i + 1), where x is
// the log return over 30 days and sigma the forecast of monthly volatility. The defaults are their
// estimates on the S&P 500.
struct KernelParameters {
  double b = 0.976;
  std::vector<double> c{-0.067, 0.100};

  // ln M without delta.
  double Polynomial(double log_return, double sigma) const;

  bool operator==(const KernelParameters&) const = default;
};

// The pricing kernel projected on returns, and the physical law it implies: f = f* / (Rf M), with
// delta such that f integrates to 1.
struct ProjectedKernel {
  KernelParameters parameters;
  double sigma = 0;
  double delta = 0;
  Moments physical;
  double crash_chance = 0;
  double equity_premium = 0;  // The physical less the risk-neutral mean return, a decimal a year.

  double At(double gross_return) const;

  // The density of the log return.
  double PhysicalDensity(const HorizonLaw& risk_neutral, double log_return) const;
};

Outcome<ProjectedKernel> ProjectKernel(const HorizonLaw& risk_neutral, double sigma,
                                       const KernelParameters& parameters);

}  // namespace volmon
