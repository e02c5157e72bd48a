#pragma once

#include "engine/pipeline/surface_fitter.h"
#include "engine/surface/horizon.h"
#include "proto/readings/reading.h"

namespace volmon {

// These write the fits as metrics, curves and tables. `month` is the 30-day law.

void WriteSurface(const FittedSurface& surface, const Outcome<HorizonLaw>& month, Reading& reading);
void WriteSvi(const FittedSurface& surface, Reading& reading);

}  // namespace volmon
