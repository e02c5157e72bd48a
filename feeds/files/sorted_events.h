#pragma once

#include <cstddef>
#include <memory>

#include "market/event_source.h"

namespace volmon {

// Reads all of `source` and returns its events by time. Events of one time keep their order or, for
// a file written newest first, reverse it. Runs of `run_length` beyond the first go through
// a temporary file, so memory stays bounded.
std::unique_ptr<EventSource> SortEvents(EventSource& source, bool reverse_ties,
                                        std::size_t run_length = 500'000);

}  // namespace volmon
