#pragma once

#include <optional>
#include <span>

#include "engine/surface/fitted_expiry.h"
#include "engine/surface/surface_method.h"

namespace volmon {

// Whether most expiries of 8 to 60 days have too few quotes for the market fit's tails.
bool IsSparse(std::span<const FittedExpiry> expiries);

// The ten-parameter surface through the expiries of 8 to 120 days.
Outcome<SviSurfaceFit> FitSurfaceThrough(std::span<const FittedExpiry> expiries);

// Gives those expiries their slices from that surface, where it prices their quotes well enough.
// Returns its slice at 30 days, if it serves the expiries on both sides and its tails are firm.
std::optional<Slice> SlicesFromSvi(std::span<FittedExpiry> expiries, SurfaceMethod method,
                                   Reach reach);

}  // namespace volmon
