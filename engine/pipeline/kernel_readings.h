#pragma once

#include <vector>

#include "engine/forecast/forecaster.h"
#include "engine/kernel/polynomial_kernel.h"
#include "proto/readings/reading.h"

namespace volmon {

// The gross returns at which densities and kernels are published.
std::vector<double> CurvePoints(const HorizonLaw& month);

void WriteKernel(const Outcome<HorizonLaw>& month, const Outcome<Forecast>& forecast,
                 const KernelParameters& parameters, Reading& reading);

}  // namespace volmon
