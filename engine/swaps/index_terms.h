#pragma once

#include <cstdint>

#include "engine/swaps/book.h"

namespace volmon {

struct IndexTerm {
  Expiry* expiry = nullptr;
  Term term;
  StripValue strip;
};

struct IndexTerms {
  IndexTerm near;
  IndexTerm next;

  // The weight on the next term that interpolates, or extrapolates, to `years`.
  double WeightAt(double years) const {
    return (years - near.term.years) / (next.term.years - near.term.years);
  }
};

enum class Eligible : std::uint8_t {
  kCboe,     // AM series, and end-of-week PM series unless an AM series ends that day.
  kMonthly,  // AM series.
  kAny,
};

// The two expiries that Cboe's rules pick for a target, among those that give a variance: the
// latest within the target, else the earliest, and the one after it.
Outcome<IndexTerms> ChooseTerms(Book& book, int target_days, Eligible eligible);

}  // namespace volmon
