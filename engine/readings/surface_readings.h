#pragma once

#include "engine/surface/horizon.h"
#include "engine/surface/surface_fitter.h"
#include "proto/readings/reading.h"

namespace volmon {

// These write the fits as metrics, curves and tables. `month` is the 30-day law.

void WriteSurface(const FittedSurface& surface, const Outcome<HorizonDistribution>& month,
                  Reading& reading);
void WriteSvi(const FittedSurface& surface, Reading& reading);

}  // namespace volmon
