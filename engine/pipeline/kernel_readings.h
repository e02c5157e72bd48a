#pragma once

#include <array>
#include <string>
#include <vector>

#include "engine/forecast/forecaster.h"
#include "engine/kernel/polynomial_kernel.h"
#include "proto/readings/reading.h"

namespace volmon {

// Each kernel has a metric at each of these gross returns, in a row in the catalogue.
inline constexpr std::array kKernelReturns{0.90, 0.95, 1.00, 1.05, 1.10};

// The gross returns at which densities and kernels are published.
std::vector<double> CurvePoints(const HorizonLaw& month);

// The caveat for parameters that are used on another underlying than their own; else `otherwise`.
std::string ParameterCaveat(const Symbol& estimated_on, const Symbol& used_on,
                            std::string_view otherwise);

void WriteKernel(const Outcome<HorizonLaw>& month, const Outcome<Forecast>& forecast,
                 const KernelParameters& parameters, Reading& reading);

}  // namespace volmon
