#pragma once

#include <optional>
#include <span>

#include "engine/surface/surface_fitter.h"

namespace volmon {

// Whether most expiries of 8 to 60 days have too few quotes for the market fit's tails.
bool IsSparse(std::span<const FittedExpiry> expiries);

// The ten-parameter surface through the expiries of 8 to 120 days.
Outcome<SviSurfaceFit> FitSurfaceThrough(std::span<const FittedExpiry> expiries);

// Gives those expiries their slices from that surface, and returns its slice at 30 days. If there
// is no such surface, it changes nothing.
std::optional<Slice> SlicesFromSvi(std::span<FittedExpiry> expiries, Reach reach);

}  // namespace volmon
