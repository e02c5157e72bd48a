#pragma once

#include <cmath>

namespace volmon {

// What one log return adds to a swap's floating leg (Koeter's dissertation, 3.40 and 3.42). Unlike
// squares and cubes, these have exactly the swap rates as their risk-neutral expectations.

inline double VarianceLeg(double r) { return 2 * (std::expm1(r) - r); }

// `entropy_change` is that of the entropy contract over the same interval.
inline double SkewLeg(double r, double entropy_change) {
  return 3 * entropy_change * std::expm1(r) + 6 * (2 * r + (r - 2) * std::expm1(r));
}

}  // namespace volmon
