#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include <zmq.hpp>

#include "bus/endpoint.h"
#include "bus/event_loop.h"

namespace volmon {

// A ZeroMQ socket on an event loop. It never blocks.
class Socket {
 public:
  using Frames = std::span<const zmq::message_t>;
  using Handler = std::function<void(Frames)>;

  static constexpr std::int64_t kMaxMessageBytes = 16 << 20;

  // `queue_length` is how many messages ZeroMQ holds for each peer and direction. Without a
  // context, it joins the one that the process shares.
  Socket(EventLoop& loop, zmq::socket_type type, int queue_length, Handler on_message,
         zmq::context_t* context = nullptr);

  // Returns the address that it got. Throws Error if it cannot have one.
  Endpoint Bind(const Endpoint& endpoint);
  void Connect(const Endpoint& endpoint);

  // Drops the message if it cannot be queued; the stream's sequence numbers make up for that.
  void Send(std::initializer_list<std::string_view> frames);

  // While paused, incoming messages stay in ZeroMQ's queue.
  void SetPaused(bool paused);

  zmq::socket_t& raw() { return socket_; }

 private:
  void Drain();
  bool Receive();

  zmq::socket_t socket_;
  Handler on_message_;
  DescriptorWatch watch_;
  bool is_publisher_;
  bool will_look_ = false;
  Timer later_;
  std::vector<zmq::message_t> frames_;
  bool paused_ = false;
};

}  // namespace volmon
