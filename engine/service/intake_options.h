#pragma once

#include <set>

#include "market/symbol.h"
#include "market/time.h"

namespace volmon {

// What a live engine takes from its feeds.
struct IntakeOptions {
  std::set<Symbol> underlyings;  // With none named, the engine takes all.

  // How far an event may be ahead of the wall clock.
  Duration max_ahead = 1min;

  // The lag, if it is still growing, at which a feed that does not wait has its quotes conflated.
  Duration conflate_after = 250ms;
};

}  // namespace volmon
