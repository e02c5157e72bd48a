#pragma once

#include <string_view>

#include "engine/swaps/index_terms.h"

namespace volmon {

struct VolatilityIndex {
  Points level;
  IndexTerms terms;
  std::string_view caveat;
};

// The index of Cboe's Volatility Index Mathematics Methodology, for any target. It takes constant
// time unless a strip must be rebuilt, and allocates nothing.
Outcome<VolatilityIndex> ComputeIndex(Book& book, int target_days);

// What a user should know about the rates behind the two terms, if anything.
std::string_view RateCaveat(const IndexTerms& terms);

}  // namespace volmon
