#pragma once

#include <cstdint>
#include <functional>

#include "base/drop_counter.h"
#include "bus/zmq/log.h"
#include "bus/zmq/subscriber.h"
#include "engine/journal/durable_engine.h"
#include "engine/service/conflation.h"
#include "engine/service/event_validator.h"
#include "engine/service/model_worker.h"

namespace volmon {

// One feed's way into an engine: it follows the stream and validates it. When the engine falls
// behind, it pauses a feed that can wait, and conflates one that cannot.
class FeedInput {
 public:
  // What the feed inputs of an engine share. It must outlive them.
  struct Shared {
    const DurableEngine& engine;
    EventValidator validator;
    Duration conflate_after;
    std::uint64_t consumer_id = 0;
    std::function<void(Input&, bool)> take;  // The flag says whether the feed waits.
    ModelWorker& models;
    DropCounter& dropped;
    std::uint64_t conflated = 0;
    std::uint64_t missed = 0;
  };

  FeedInput(EventLoop& loop, const Endpoint& feed, const BusOptions& bus, Shared& shared);

  // A feed that waits is never ahead of the engine. Its lag is zero or, while it is paused, how
  // long the model job that holds it up has run.
  Duration lag() const;

  // The feed's address, and why it does not hear its venue.
  std::string Name() const;

  // How long the feed, or its venue, has been silent. It is zero once the feed has ended, and
  // nothing in the first seconds of looking for it.
  std::optional<Duration> Silence() const;

  // A row of the health reading's table.
  Item Describe() const;

 private:
  Subscriber::Handlers Handlers();
  void OnEvents(const v1::RawEnvelope& envelope);
  void Advance(std::uint64_t run_id, std::uint64_t sequence, bool is_end);
  void Flush();
  void PauseUntil(std::size_t jobs_left);
  void Resume();
  std::string_view Condition(Duration silence) const;

  EventLoop& loop_;
  Shared& shared_;
  Input input_;  // What has not been handed on yet.
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  bool is_holding_ = false;
  bool waits_ = false;
  bool is_simulated_ = false;
  std::string venue_fault_;
  Duration venue_down_{0};
  bool has_ended_ = false;
  bool has_conflated_ = false;
  std::uint64_t events_ = 0;
  Overrun overrun_;
  Timer hold_;
  Subscriber subscriber_;
};

}  // namespace volmon
