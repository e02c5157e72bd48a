#pragma once

#include <memory>
#include <string>

#include "bus/event_loop.h"
#include "feeds/venues/venue.h"
#include "feeds/venues/venue_options.h"
#include "market/markets.h"

namespace volmon {

// Option quotes from OPRA and futures trades from CME, merged by time. The markets must outlive it.
// Throws Error, which does not repeat the key, if that cannot be one.
std::unique_ptr<Venue> MakeDatabento(EventLoop& loop, const VenueOptions& options,
                                     const Markets& markets, std::string key);

}  // namespace volmon
