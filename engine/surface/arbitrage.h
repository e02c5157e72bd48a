#pragma once

#include <span>

#include "engine/surface/slice.h"

namespace volmon {

// A check of fitted prices that shares nothing with the fit but the prices, on a finer grid than
// the fit's. It counts the expiries whose calls rise or are concave in the strike, and those that
// fall over 1e-5 under the expiry before: in price over the forward, at equal ln(K/F) within both's
// quotes, or in total variance, which takes in the tails.
int CountArbitrages(std::span<const Slice> slices);

}  // namespace volmon
