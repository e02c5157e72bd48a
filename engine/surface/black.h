#pragma once

#include <cmath>

#include "engine/numerics/normal.h"

namespace volmon {

// Throughout the surface code, prices are undiscounted and divided by the forward, k is ln(K/F),
// and a total volatility is the standard deviation of the log price at expiry.

// Black's (1976) price of the out-of-the-money option: the put for k < 0, else the call.
inline double BlackPrice(double k, double total_volatility) {
  const double sign = k < 0 ? -1 : 1;
  const double d1 = -k / total_volatility + total_volatility / 2;
  return sign * (NormalCdf(sign * d1) - std::exp(k) * NormalCdf(sign * (d1 - total_volatility)));
}

}  // namespace volmon
