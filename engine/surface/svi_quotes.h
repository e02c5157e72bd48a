#pragma once

#include "engine/surface/smile_quotes.h"
#include "engine/surface/svi.h"

namespace volmon {

// Tight quotes around the surface's prices at one maturity, far into both tails. The market fit of
// these is the surface's smile as a mixture, so that swaps and kernels need only one kind of law.
SmileQuotes QuotesFromSurface(const SviSurface& surface, double years, double forward);

}  // namespace volmon
