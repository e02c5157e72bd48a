#pragma once

#include "engine/surface/horizon.h"
#include "engine/surface/surface_fitter.h"
#include "proto/readings/reading.h"

namespace volmon {

// These write the fits as metrics, curves and tables. `smile` and `month` are the surface's SmileAt
// and LawAt for 30 days.

void WriteSurface(const FittedSurface& surface, const Outcome<HorizonDistribution>& smile,
                  const Outcome<HorizonDistribution>& month, Reading& reading);
void WriteSvi(const FittedSurface& surface, Reading& reading);

}  // namespace volmon
