#include "bus/zmq/socket.h"

#include <cerrno>
#include <utility>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

// A busy socket stops after this many messages, to leave room for timers and other sockets.
constexpr int kMessagesPerTurn = 16;
constexpr std::size_t kMaxFrames = 8;
constexpr int kReconnectMilliseconds = 50;

// A publisher looks for new subscriptions this long after it sends.
constexpr Duration kLookPeriod = 10ms;

zmq::context_t& Context() {
  static zmq::context_t context;
  return context;
}

// ZeroMQ's calls fail when a signal arrives, even those that do not wait.
template <typename Call>
auto Uninterrupted(Call call) {
  while (true) {
    try {
      return call();
    } catch (const zmq::error_t& error) {
      if (error.num() != EINTR) throw;
    }
  }
}

}  // namespace

Socket::Socket(EventLoop& loop, zmq::socket_type type, int queue_length, Handler on_message,
               zmq::context_t* context)
    : socket_(context != nullptr ? *context : Context(), type),
      on_message_(std::move(on_message)),
      watch_(loop, socket_.get(zmq::sockopt::fd), [this] { Drain(); }),
      is_publisher_(type == zmq::socket_type::xpub),
      later_(loop) {
  socket_.set(zmq::sockopt::linger, 0);
  socket_.set(zmq::sockopt::maxmsgsize, kMaxMessageBytes);
  socket_.set(zmq::sockopt::sndhwm, queue_length);
  socket_.set(zmq::sockopt::rcvhwm, queue_length);
  socket_.set(zmq::sockopt::reconnect_ivl, kReconnectMilliseconds);
  watch_.Soon();
}

Endpoint Socket::Bind(const Endpoint& endpoint) {
  try {
    socket_.set(zmq::sockopt::ipv6, endpoint.host().starts_with('['));
    socket_.bind(endpoint.str());
  } catch (const zmq::error_t& error) {
    throw Error("cannot listen on {}: {}", Printable(endpoint.str()), error.what());
  }
  return endpoint.HasAnyPort() ? Endpoint(socket_.get(zmq::sockopt::last_endpoint)) : endpoint;
}

void Socket::Connect(const Endpoint& endpoint) {
  try {
    socket_.set(zmq::sockopt::ipv6, endpoint.host().starts_with('['));
    socket_.connect(endpoint.str());
  } catch (const zmq::error_t& error) {
    throw Error("cannot connect to {}: {}", Printable(endpoint.str()), error.what());
  }
}

void Socket::Send(std::initializer_list<std::string_view> frames) {
  for (const std::string_view& frame : frames) {
    const auto more = &frame + 1 == frames.end() ? zmq::send_flags::none : zmq::send_flags::sndmore;
    const auto sent = Uninterrupted(
        [&] { return socket_.send(zmq::buffer(frame), more | zmq::send_flags::dontwait); });
    if (!sent) break;
  }
  // Sending can use up the descriptor's one signal that a message has arrived. Looking
  // takes several system calls, and all that comes to a publisher is subscriptions.
  if (!is_publisher_) {
    watch_.Soon();
    return;
  }
  if (std::exchange(will_look_, true)) return;
  later_.After(kLookPeriod, [this] {
    will_look_ = false;
    Drain();
  });
}

void Socket::SetPaused(bool paused) {
  paused_ = paused;
  if (!paused) watch_.Soon();
}

bool Socket::Receive() {
  frames_.clear();
  for (bool more = true; more;) {
    zmq::message_t frame;
    if (!Uninterrupted([&] { return socket_.recv(frame, zmq::recv_flags::dontwait); }))
      return false;
    more = frame.more();
    if (frames_.size() < kMaxFrames) frames_.push_back(std::move(frame));
  }
  return true;
}

void Socket::Drain() {
  for (int i = 0; i < kMessagesPerTurn; ++i) {
    if (paused_) return;
    if (!Receive()) {
      watch_.WhenReadable();
      return;
    }
    on_message_(frames_);
  }
  watch_.Soon();
}

}  // namespace volmon
