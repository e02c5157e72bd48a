#pragma once

#include <span>
#include <string_view>

#include "engine/surface/slice.h"
#include "market/outcome.h"
#include "market/time.h"

namespace volmon {

inline constexpr double kMonthYears = YearsOf(Days(30));

// The risk-neutral law of the return from now to a fixed horizon.
struct HorizonLaw {
  double years = 0;
  double growth = 1;  // The gross risk-free return.
  Mixture law;        // Of the gross return without dividends.
  std::string_view caveat;
};

// Rescales the slices on either side of the horizon to the interpolated total variance, restores
// their means, and blends them by time. `slices` are in order of time, and `carry` is the forward
// over the spot.
Outcome<HorizonLaw> AtHorizon(std::span<const Slice> slices, double years, double carry);

}  // namespace volmon
