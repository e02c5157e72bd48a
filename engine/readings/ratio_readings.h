#pragma once

#include "engine/kernel/return_model.h"
#include "engine/readings/month_volatility.h"
#include "engine/surface/surface_fitter.h"
#include "proto/readings/reading.h"

namespace volmon {

// Writes the density-ratio kernels, the forward kernels and the prospect-theory kernel.
void WriteRatios(const FittedSurface& surface, const MonthVolatility& index,
                 const ReturnModels& models, Reading& reading);

}  // namespace volmon
