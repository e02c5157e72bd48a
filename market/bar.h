#pragma once

#include <optional>
#include <vector>

#include "market/event.h"

namespace volmon {

struct Bar {
  Time start;
  Time end;
  std::optional<double> open;
  double close = 0;
  double volume = 0;
};

// A bar gives its open just after its start, and its close at its end.
inline void AddTicks(const Bar& bar, const Symbol& underlying, const Symbol& instrument,
                     std::vector<Event>& events) {
  if (bar.open) events.push_back({bar.start + 1ns, underlying, Tick{instrument, *bar.open}});
  events.push_back({bar.end, underlying, Tick{instrument, bar.close, bar.volume}});
}

}  // namespace volmon
