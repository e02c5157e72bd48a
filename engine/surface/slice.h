#pragma once

#include <cmath>

#include "engine/surface/mixture.h"
#include "engine/surface/provenance.h"
#include "engine/surface/smile_quotes.h"
#include "engine/surface/tail_doubts.h"

namespace volmon {

// A range of k or of log returns.
struct LogRange {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;

  bool Covers(double x) const { return x >= low && x <= high; }
};

// A fitted expiry.
struct Slice {
  double years = 0;
  double inverse_discount_factor = 1;
  double forward = 0;
  Mixture law;  // The law of the price at expiry over the forward.

  // The range of k that its own quotes with a bid cover.
  double lowest_k = 0;
  double highest_k = 0;

  SwapBands half_band;  // What the spreads of those quotes add.
  // Where its prices rest on quotes. For the SVI surface, those of nearby expiries count too.
  LogRange quoted;
  TailDoubts doubts;
  Provenance provenance;
};

}  // namespace volmon
