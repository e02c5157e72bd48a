#pragma once

#include <array>
#include <string>
#include <vector>

#include "engine/forecast/forecaster.h"
#include "engine/kernel/polynomial_kernel.h"
#include "proto/readings/reading.h"

namespace volmon {

// A metric that is taken at one gross return.
struct MetricAtReturn {
  double gross;
  Metric metric;
};

// Each kernel has a metric at each of five gross returns.
using KernelMetrics = std::array<MetricAtReturn, 5>;

constexpr KernelMetrics AtKernelReturns(Metric at_90, Metric at_95, Metric at_100, Metric at_105,
                                        Metric at_110) {
  return {{{0.90, at_90}, {0.95, at_95}, {1.00, at_100}, {1.05, at_105}, {1.10, at_110}}};
}

// The gross returns at which densities and kernels are published.
std::vector<double> CurvePoints(const HorizonDistribution& month);

// The same for a density. If the tails are in doubt, only those at which it rests on quotes.
std::vector<double> DensityPoints(const HorizonDistribution& month);

inline constexpr NoValue kBeyondQuotes{Status::kTooFewQuotes,
                                       "its strike lies beyond those quoted"};

// A chance of a crash, unless the quotes end above that strike while much of the law lies below.
Outcome<double> FirmCrashChance(double chance, const HorizonDistribution& month);

// The caveat for parameters that are used on another underlying than their own; else empty.
std::string ParameterCaveat(const Symbol& estimated_on, const Symbol& used_on);

void WriteKernel(const Outcome<HorizonDistribution>& month, const Outcome<Forecast>& forecast,
                 const KernelParameters& parameters, Reading& reading);

}  // namespace volmon
