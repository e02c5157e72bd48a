#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "proto/bus/backlog.h"
#include "proto/bus/bus_options.h"
#include "proto/bus/consumers.h"
#include "proto/bus/endpoint.h"
#include "proto/bus/event_loop.h"

namespace volmon {

namespace v1 {
class Envelope;
}

class Gatekeeper;
class Socket;

// Publishes a numbered stream, and sends again on its second socket whatever a subscriber missed.
// No subscriber can delay it.
class Publisher {
 public:
  // Throws Error if either socket cannot be bound, or a key cannot be read.
  Publisher(EventLoop& loop, const Endpoint& endpoint, const BusOptions& options);
  ~Publisher();

  // Numbers the envelope and sends it.
  void Publish(const std::string& topic, v1::Envelope& envelope);

  // Keeps every message until it is acknowledged, and calls `on_progress` after each
  // acknowledgement. The caller bounds the memory by publishing only while HasRoom.
  void WaitForConsumers(EventLoop::Task on_progress);
  bool HasRoom() const;
  bool AllConsumed() const { return consumers_.slowest() == backlog_.last_sequence(); }

  const Endpoint& endpoint() const { return endpoint_; }

 private:
  struct TopicState {
    std::uint64_t count = 0;
    std::uint64_t latest_sequence = 0;
    std::string latest_reading;
  };

  void Bind(EventLoop& loop);
  void SendHeartbeat();
  void Answer(std::string_view peer, std::string_view request_bytes);

  BusOptions options_;
  Endpoint endpoint_;
  std::uint64_t run_id_;
  Consumers::Clock::time_point started_ = Consumers::Clock::now();
  Backlog backlog_;
  std::map<std::string, TopicState> topics_;
  Consumers consumers_;
  EventLoop::Task on_progress_;
  std::unique_ptr<Gatekeeper> gatekeeper_;  // Null for an open stream.
  std::unique_ptr<Socket> stream_;
  std::unique_ptr<Socket> recovery_;
  Timer heartbeat_;
};

}  // namespace volmon
