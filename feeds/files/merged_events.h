#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "market/event_source.h"

namespace volmon {

// Merges sources by time; of events at one time, the earlier source's come first. A source is open
// only from its first event to its last.
class MergedEvents : public EventSource {
 public:
  struct Part {
    Time not_before;  // No event of the source is earlier.
    std::function<std::unique_ptr<EventSource>()> open;
  };

  explicit MergedEvents(std::vector<Part> parts);

  bool Next(Event& event) override;

 private:
  struct Head {
    Event event;  // Until the source is open, only its time is set: the part's `not_before`.
    std::size_t part = 0;
  };

  static bool Later(const Head& a, const Head& b);
  void AdvanceFirst();

  std::vector<Part> parts_;
  std::vector<std::unique_ptr<EventSource>> sources_;
  std::vector<Head> heap_;
};

}  // namespace volmon
