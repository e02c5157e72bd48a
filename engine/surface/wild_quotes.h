#pragma once

#include <vector>

#include "engine/surface/smile_quotes.h"

namespace volmon {

// Takes the bids from stubs, and removes the quotes whose price does not belong with those around
// it. They are by rising k, with their volatilities. A least-squares fit cannot be left to do this:
// a price that is ten times too low has a tenth of the spread too, and so a hundred times the
// weight.
void DropWildQuotes(std::vector<SmileQuote>& quotes);

}  // namespace volmon
