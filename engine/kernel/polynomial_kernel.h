#pragma once

#include <optional>
#include <vector>

#include "engine/kernel/kernel_parameters.h"
#include "engine/kernel/return_grid.h"
#include "engine/surface/horizon.h"

namespace volmon {

// The pricing kernel projected on returns, and the physical law it implies: f = f* / (Rf M), with
// the kernel's constant such that f integrates to 1 (Schreindorfer and Sichert 2023, section 2).
class ProjectedKernel {
 public:
  static Outcome<ProjectedKernel> Project(const HorizonDistribution& risk_neutral, double sigma,
                                          const KernelParameters& parameters);

  // The kernel as it would be at another level of volatility, with the risk-neutral law scaled
  // alike.
  Outcome<ProjectedKernel> AtVolatility(double sigma) const;

  double At(double gross_return) const;

  // The density of the log return.
  double PhysicalDensity(double log_return) const;

  Moments physical() const { return grid_.MomentsOf(masses_); }
  // The moments with the physical mass beyond the quoted strikes multiplied by a factor on each
  // side.
  Moments PhysicalWithTailsTimes(double put_factor, double call_factor) const;
  // The physical chance of a return beyond the quoted strikes.
  double ChanceBeyondQuotes() const;
  double crash_chance() const { return grid_.CrashChance(masses_); }

  // The physical less the risk-neutral mean return, as a decimal a year.
  double equity_premium() const {
    return (physical().mean - risk_neutral_.law.Mean()) / risk_neutral_.years;
  }

  // The expected payoff of a put over its price, less 1 (their equation 9). The strike is a gross
  // return.
  double ExpectedPutReturn(double strike) const;

  // The first gross return above `from` at which the kernel stops falling, if there is one below
  // `to`.
  std::optional<double> Trough(double from, double to) const;

 private:
  ProjectedKernel(HorizonDistribution risk_neutral, double sigma, KernelParameters parameters);

  // ln M without its constant.
  double Shape(double log_return) const;

  HorizonDistribution risk_neutral_;
  double sigma_;
  KernelParameters parameters_;
  std::vector<double> polynomial_;
  ReturnGrid grid_;
  std::vector<double> masses_;
  double constant_ = 0;
};

}  // namespace volmon
