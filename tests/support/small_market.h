#pragma once

#include <string_view>
#include <vector>

#include "config/settings.h"

namespace volmon {

// A market small enough to play thousands of times, which still reaches all of an engine's state.
// It trades for half an hour a day from 2024-03-13, with two futures, bad prints, jumps, quotes,
// snapshots and a running swap.

// Whole seconds apart, in time order.
std::vector<Event> SmallMarket(std::string_view underlying, unsigned seed, int days = 2);

// For the underlyings AAA, BBB and CCC, with history, and with rates from the second day.
EngineSetup SmallSetup();

}  // namespace volmon
