#pragma once

#include <span>

#include "engine/surface/fitted_expiry.h"

namespace volmon {

// The steps that make the market fits of one chain agree with each other. They come in this order,
// and the expiries are in order of time.

// Marks the expiries that are sound, and gives each of the others its reason.
void MarkSoundExpiries(std::span<FittedExpiry> expiries);

// Gives each sound expiry a put wing: that of the nearest one that is quoted further down, if any.
void ShareWings(std::span<FittedExpiry> expiries);

// Fits each sound expiry that has no slice yet. Each is held between its nearest neighbours that
// are already fitted, so one with wide spreads gives way to one with tight ones.
void FitEach(std::span<FittedExpiry> expiries);

// Makes total variance rise with maturity, which the quoted strikes alone do not ensure. The expiry
// whose tails are more in doubt gives way, or is left out if it cannot. `fixed` may be null.
void OrderVariances(std::span<FittedExpiry> expiries, const Slice* fixed);

}  // namespace volmon
