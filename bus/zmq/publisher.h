#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "bus/bus_options.h"
#include "bus/endpoint.h"
#include "bus/event_loop.h"
#include "bus/reliable_sender.h"

namespace volmon {

class CurveAuthenticator;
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
  void Publish(const std::string& topic, v1::RawEnvelope& envelope);

  // Keeps every message until it is acknowledged, and calls `on_progress` after each
  // acknowledgement. The caller bounds the memory by publishing only while HasRoom.
  void WaitForConsumers(EventLoop::Task on_progress);
  bool HasRoom() const { return sender_.HasRoom(); }
  bool AllConsumed() const { return sender_.AllConsumed(); }

  // Lets the owner add to each heartbeat.
  void OnHeartbeat(std::function<void(v1::Heartbeat&)> describe) {
    describe_ = std::move(describe);
  }

  const Endpoint& endpoint() const { return endpoint_; }

 private:
  void Bind(EventLoop& loop);
  void SendHeartbeat();
  void Answer(std::string_view peer, std::string_view request);

  int queue_length_;
  Endpoint endpoint_;
  ReliableSender sender_;
  EventLoop::Task on_progress_;
  std::function<void(v1::Heartbeat&)> describe_;
  std::unique_ptr<CurveAuthenticator> authenticator_;  // Null for an open stream.
  std::unique_ptr<Socket> stream_;
  std::unique_ptr<Socket> recovery_;
  Timer heartbeat_;
};

}  // namespace volmon
