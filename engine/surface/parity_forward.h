#pragma once

#include <optional>

#include "market/chain.h"

namespace volmon {

// The median of the parity forwards at the strikes nearest the money (Schreindorfer 2014, appendix
// A). A strike's bids and asks bound the forward, and the result keeps within the bounds on which
// most strikes agree, so neither a stub nor a stale price moves it. Nothing if no strike has both a
// call and a put.
std::optional<double> ParityForward(const Ladder& ladder, double inverse_discount_factor);

}  // namespace volmon
