#pragma once

#include <memory>

#include "bus/bus_options.h"
#include "bus/endpoint.h"
#include "bus/event_loop.h"
#include "bus/reliable_receiver.h"

namespace volmon {

class Socket;

// Delivers a publisher's messages once each and in order, fetching again any that ZeroMQ dropped.
// The publisher may start later, and may restart.
class Subscriber {
 public:
  using Handlers = ReliableReceiver::Handlers;

  // Throws Error if the address is no use, or a key cannot be read.
  Subscriber(EventLoop& loop, const Endpoint& endpoint, Role role, const BusOptions& options,
             Handlers handlers);
  ~Subscriber();

  Duration lag() const { return receiver_.lag(); }

  // As in ReliableReceiver.
  void Pause() { receiver_.Pause(); }
  void Resume() { receiver_.Resume(std::chrono::steady_clock::now()); }
  bool is_paused() const { return receiver_.is_paused(); }

  // The time since the last message or heartbeat. It is zero while paused, and nothing until the
  // publisher has been found.
  std::optional<Duration> Silence() const;

  // Runs the task if the publisher has not been found in ten seconds. A wrong key looks just like a
  // publisher that has not started.
  void IfNotFound(EventLoop::Task task);

 private:
  ReliableReceiver receiver_;
  std::unique_ptr<Socket> stream_;
  std::unique_ptr<Socket> recovery_;
  Timer timer_;
  Timer search_;
};

}  // namespace volmon
