#pragma once

#include "engine/surface/mixture.h"
#include "engine/surface/smile_quotes.h"

namespace volmon {

// A fitted expiry.
struct Slice {
  double years = 0;
  double inverse_discount_factor = 1;
  double forward = 0;
  Mixture law;  // The law of the price at expiry over the forward.

  // The range of k that quotes with a bid cover.
  double lowest_k = 0;
  double highest_k = 0;

  SwapBands half_band;  // From those quotes.
};

}  // namespace volmon
