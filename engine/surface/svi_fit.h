#pragma once

#include <cstdint>
#include <span>

#include "base/outcome.h"
#include "engine/surface/svi.h"
#include "engine/surface/svi_points.h"
#include "market/units.h"

namespace volmon {

// Both fits minimise the squared error in volatility, and are free of butterfly arbitrage.
// `volatility` sets the scale of moneyness, and should be near the chain's volatility index.

struct SviFit {
  Svi svi;
  double scale = 0;  // The s of Svi.
  Points error;      // Root mean square.
};

// kAllowed is for a comparison with fits that allow that arbitrage.
enum class Butterflies : std::uint8_t { kForbidden, kAllowed };

// The points are of one expiry.
Outcome<SviFit> FitSvi(std::span<const VolatilityPoint> points, double volatility,
                       Butterflies butterflies = Butterflies::kForbidden);

struct SviSurfaceFit {
  SviSurface surface;
  double r_squared = 0;
};

// The surface spans the points' maturities. It is free of arbitrage at `horizon_years` too.
Outcome<SviSurfaceFit> FitSviSurface(std::span<const VolatilityPoint> points, double volatility,
                                     double horizon_years);

}  // namespace volmon
