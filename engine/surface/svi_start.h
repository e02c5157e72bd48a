#pragma once

#include <span>

#include "engine/surface/svi.h"

namespace volmon {

// A volatility over the one that sets the scale, at standardised moneyness z.
struct StandardPoint {
  double z = 0;
  double volatility = 0;
  double share = 0;  // Of the way from a surface's first maturity to its last.
};

// The quasi-explicit solution: given m and sigma, variance is linear in the other three parameters,
// so this takes the best of their least-squares fits over a small grid of those two.
Svi StartingSvi(std::span<const StandardPoint> points);

}  // namespace volmon
