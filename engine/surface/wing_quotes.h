#pragma once

#include <vector>

#include "engine/surface/smile_quotes.h"

namespace volmon {

// Loose quotes that carry the puts on below the lowest strike with a bid. Without them a swap would
// depend on how far down its expiry happens to be listed. They follow the quotes and the wing of
// `deeper`, a nearby expiry that is quoted further down, so that the two tails agree. If that is
// null, they follow the slope of the expiry's own outer puts.
//
// They are by rising k. There are none if the quotes do not reach the wing, or already exhaust it.
std::vector<SmileQuote> PutWing(const SmileQuotes& smile, const SmileQuotes* deeper = nullptr);

// The same above the highest strike with a bid, from the expiry's own outer calls. There are none
// unless the quotes end while calls are still dear.
std::vector<SmileQuote> CallWing(const SmileQuotes& smile);

// How far down a smile has bids, in at-the-money total volatilities.
inline double PutDepth(const SmileQuotes& smile) {
  return -smile.lowest_k / smile.atm_total_volatility;
}

}  // namespace volmon
