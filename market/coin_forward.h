#pragma once

#include <map>
#include <optional>

#include "market/chain.h"

namespace volmon {

// One expiry's options, priced in coin, by their strikes in dollars.
using CoinLadder = std::map<double, StrikeQuotes>;

// Put-call parity gives F = K / (1 - (call - put)), here at the strike where the two are nearest,
// unless the next nearest strikes outvote it. A price in coin times F is an undiscounted price in
// dollars. Nothing if no strike has both markets.
std::optional<double> CoinForward(const CoinLadder& ladder);

}  // namespace volmon
