#pragma once

#include <memory>

#include "market/event_source.h"

namespace volmon {

// Turns option prices in coin into dollars where the source gives no forward. Put-call parity gives
// one for each expiry, F = K / (1 - (call - put)), at the strike where the two are nearest. Quotes
// of an expiry that has had no such pair yet are dropped.
std::unique_ptr<EventSource> ConvertCoinPrices(std::unique_ptr<EventSource> source);

}  // namespace volmon
