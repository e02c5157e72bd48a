#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "proto/bus/bus_options.h"
#include "proto/bus/endpoint.h"
#include "proto/bus/event_loop.h"

namespace volmon {

namespace v1 {
class Envelope;
class Request;
}  // namespace v1

class Socket;

enum class Role : std::uint8_t {
  // Wants every message the publisher still has, and acknowledges them: an engine.
  kConsumer,
  // Wants the present. It gets a run from its start only if it was there when the run began, and
  // otherwise the latest readings first: a monitor.
  kObserver,
};

// Delivers a publisher's messages once each and in order, fetching again any that ZeroMQ dropped.
// The publisher may start later, and may restart.
class Subscriber {
 public:
  struct Handlers {
    std::function<void(const v1::Envelope&)> on_message;
    // That many messages are gone from the publisher's buffer, and will never arrive.
    std::function<void(std::uint64_t)> on_gap;
    // A run of the publisher has been found.
    std::function<void()> on_run;
  };

  Subscriber(EventLoop& loop, const Endpoint& endpoint, Role role, const BusOptions& options,
             Handlers handlers);
  ~Subscriber();

  // Whether the publisher waits for its consumers.
  bool publisher_waits() const { return publisher_waits_; }

 private:
  using Clock = std::chrono::steady_clock;

  bool Parse(std::string_view bytes);
  void OnStream(std::string_view bytes);
  void OnReply(std::string_view bytes);
  void Join();
  void Deliver(std::size_t bytes);
  void Recover();
  void Acknowledge();
  void Send(v1::Request& request);
  void Tend();

  Role role_;
  Handlers handlers_;
  Clock::time_point created_ = Clock::now();
  std::unique_ptr<v1::Envelope> envelope_;  // The one being handled.
  std::uint64_t run_id_ = 0;
  std::uint64_t received_ = 0;   // Everything through this sequence number is delivered or lost.
  std::uint64_t announced_ = 0;  // The highest sequence number known to exist.
  std::size_t unacknowledged_bytes_ = 0;
  bool publisher_waits_ = false;
  bool needs_snapshot_ = false;
  bool is_late_joiner_ = false;
  std::optional<Clock::time_point> asked_at_;
  std::unique_ptr<Socket> stream_;
  std::unique_ptr<Socket> recovery_;
  Timer timer_;
  Timer silence_;
};

}  // namespace volmon
