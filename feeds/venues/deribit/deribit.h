#pragma once

#include <memory>

#include "bus/event_loop.h"
#include "feeds/venues/venue.h"
#include "feeds/venues/venue_options.h"

namespace volmon {

// For each coin: its options' quotes in dollars, its perpetual's trades, its price index, Deribit's
// volatility index, and some daily history for the forecast.
std::unique_ptr<Venue> MakeDeribit(EventLoop& loop, const VenueOptions& options);

}  // namespace volmon
