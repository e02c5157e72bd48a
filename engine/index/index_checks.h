#pragma once

#include "engine/index/index_caveats.h"
#include "engine/index/index_terms.h"

namespace volmon {

// Holds the variance that two terms give for a target against what else their strips show: their
// spreads, the prices at their ends, and the fit through their quotes. `weight` is the next term's,
// and `largest_tail` the share of the variance that may lie beyond the strips' ends.
// The result is the reason for having no index, or else its caveats.
Outcome<IndexCaveats> CheckTerms(const IndexTerms& terms, double weight, double largest_tail);

}  // namespace volmon
