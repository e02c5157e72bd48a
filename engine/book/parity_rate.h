#pragma once

#include <cstddef>
#include <optional>

#include "engine/book/variance_strip.h"

namespace volmon {

// The factor e^(RT) that put-call parity implies: the median over a few box spreads around the
// strike that sets the forward. Nothing if the strip has no box.
std::optional<double> InverseDiscountFactorFromParity(VarianceStrip& strip, double years);

}  // namespace volmon
