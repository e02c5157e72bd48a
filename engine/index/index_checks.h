#pragma once

#include <string_view>

#include "engine/index/index_terms.h"

namespace volmon {

inline constexpr std::string_view kOtherExpiries =
    "too few of the expiries that the official index takes: it uses others";

// Holds the variance that two terms give for a target against what else their strips show: their
// spreads, the prices at their ends, and the fit through their quotes. `weight` is the next term's,
// and `largest_tail` the share of the variance that may lie beyond the strips' ends.
// The result is the reason for having no index, or else its caveat, which is empty if there is
// none.
Outcome<std::string_view> CheckTerms(const IndexTerms& terms, double weight, double largest_tail);

}  // namespace volmon
