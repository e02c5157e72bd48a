#pragma once

#include <vector>

#include "engine/surface/smile_quotes.h"

namespace volmon {

// Loose quotes that carry the puts on below the lowest strike with a bid, with total variance
// linear in k, as it is in the limit (Lee's moment formula) and on deep real chains. Without them a
// swap would depend on how far down its expiry happens to be listed.
//
// They are by rising k. There are none if the quotes do not reach the wing, or already exhaust it.
std::vector<SmileQuote> PutWing(const SmileQuotes& smile);

// The slope for a smile's wing as `deeper`, a nearby expiry, shows it over the same strikes. Near
// the money a smile is still steepening, so its own slope is too low. Nothing unless `deeper` is
// quoted well beyond it.
std::optional<double> BorrowWingSlope(const SmileQuotes& smile, const SmileQuotes& deeper);

}  // namespace volmon
