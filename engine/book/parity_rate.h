#pragma once

#include <cstddef>
#include <optional>

#include "market/chain.h"

namespace volmon {

// The growth factor e^(RT) that put-call parity implies: the median over a few box spreads around
// the strike at `middle`. Nothing if the ladder has no box.
std::optional<double> InverseDiscountFactorFromParity(const Ladder& ladder, std::size_t middle,
                                                      double years);

}  // namespace volmon
