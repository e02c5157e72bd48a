#pragma once

#include <cmath>
#include <span>
#include <string>

#include "base/outcome.h"
#include "engine/surface/slice.h"
#include "market/time.h"

namespace volmon {

// The risk-neutral law of the return from now to a fixed horizon.
struct HorizonDistribution {
  double years = 0;
  double inverse_discount_factor = 1;  // The gross risk-free return.
  Mixture law;                         // The law of the gross return without dividends.
  std::string caveat;
  LogRange quoted;  // The log returns at which the law rests on quotes.
  TailDoubts doubts;
  Provenance provenance;

  bool IsQuotedAt(double gross) const { return quoted.Covers(std::log(gross)); }
};

// Rescales the slices on either side of the horizon to the interpolated total variance, restores
// their means, and blends them by time. `slices` are in order of time, and `carry` is the forward
// over the spot.
Outcome<HorizonDistribution> AtHorizon(std::span<const Slice> slices, double years, double carry);

}  // namespace volmon
