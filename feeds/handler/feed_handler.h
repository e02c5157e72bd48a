#pragma once

#include <optional>

#include "feeds/handler/batcher.h"
#include "feeds/handler/pacer.h"
#include "market/event_source.h"

namespace volmon {

struct FeedOptions {
  std::optional<double> speed;  // Event time over wall time. Without one, it does not pace.
  bool waits = false;           // Whether to wait for an engine, so that nothing can be lost.
  bool is_simulated = false;
};

// Publishes a source's events at a pace.
class FeedHandler {
 public:
  // `on_done` runs once the source has ended and, if the feed waits, an engine holds all of it.
  FeedHandler(EventLoop& loop, EventSource& source, const Endpoint& bind, const BusOptions& bus,
              const FeedOptions& options, EventLoop::Task on_done);

  const Endpoint& endpoint() const { return publisher_.endpoint(); }

 private:
  enum class State : std::uint8_t { kSending, kHeldBack, kEnded, kDone };

  void Pump();
  void End();
  void OnProgress();

  EventSource& source_;
  bool waits_;
  EventLoop::Task on_done_;
  Publisher publisher_;
  Batcher batcher_{publisher_};
  Pacer pacer_;
  Timer timer_;
  State state_ = State::kSending;
  std::optional<Event> next_;  // Read, but not yet due.
  Time last_time_ = kEarliestTime;
};

}  // namespace volmon
