#pragma once

#include "base/outcome.h"
#include "market/units.h"

namespace volmon {

// With u = e^(RT) Q dK / K^2 and x = ln(K/F), sums over a strip.
struct StripSums {
  double u = 0;
  double ux = 0;
  double ux2 = 0;
  double entropy = 0;  // Of u K / F.
};

// What a smile through a few of a strip's quotes says of the strip.
struct StripFit {
  Outcome<TotalVariance> variance = NoValue{};  // Over all strikes.
  TotalVariance tails;                          // What strikes beyond the strip's ends would add.
};

struct StripValue {
  TotalVariance variance;
  double forward = 0;
  double central_strike = 0;  // Cboe's K0.
  int strikes = 0;
  int left_out = 0;         // How many more it would have, but for the screen.
  double central_term = 0;  // Q dK / K^2 at that strike.
  TotalVariance half_band;  // What asks in place of mids would add to the variance.
};

}  // namespace volmon
