#pragma once

#include "engine/forecast/forecaster.h"
#include "engine/kernel/polynomial_kernel.h"
#include "engine/pipeline/surface_fitter.h"
#include "proto/readings/reading.h"

namespace volmon {

// These write the model lane's results as metrics and curves. `month` is the 30-day law.

void WriteSurface(const Outcome<FittedSurface>& surface, const Outcome<HorizonLaw>& month,
                  Reading& reading);

void WriteKernel(const Outcome<HorizonLaw>& month, const Outcome<Forecast>& forecast,
                 const KernelParameters& parameters, Reading& reading);

}  // namespace volmon
