#pragma once

#include "market/event.h"

namespace volmon {

// Events in time order, from a file, a simulator or a merge of several sources.
class EventSource {
 public:
  virtual ~EventSource() = default;

  // Writes the next event, or returns false at the end.
  virtual bool Next(Event& event) = 0;

  // False if Next would have to wait, as for a slow disk. A source that cannot tell says true.
  virtual bool IsReady() { return true; }
};

}  // namespace volmon
