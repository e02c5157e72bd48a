#include "bus/zmq/publisher.h"

#include <random>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "bus/zmq/curve_authenticator.h"
#include "bus/zmq/socket.h"
#include "proto/codec/topics.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

using Clock = std::chrono::steady_clock;

constexpr Duration kHeartbeatPeriod = 200ms;
constexpr int kReplyQueue = 16;
constexpr int kPortAttempts = 50;

std::uint64_t NewRunId() {
  std::random_device random;
  return (std::uint64_t{random()} << 32 | random()) | 1;
}

}  // namespace

Publisher::Publisher(EventLoop& loop, const Endpoint& endpoint, const BusOptions& options)
    : queue_length_(options.queue_length),
      endpoint_(endpoint),
      sender_(NewRunId(), options.buffer_bytes, Clock::now()),
      heartbeat_(loop) {
  if (!options.keys.allowed.empty()) {
    authenticator_ = std::make_unique<CurveAuthenticator>(loop, options.keys);
  } else if (!endpoint.IsLocal() && !options.allow_remote) {
    throw Error(
        "{} would be open to the network, with no encryption or login: bind to 127.0.0.1, "
        "set bus.key and bus.allowed (see `volmon keygen`), or accept that with --set "
        "bus.allow_remote=true",
        Printable(endpoint.str()));
  }
  // The system can pick a free port, but not one whose neighbour is free too.
  for (int attempt = 1;; ++attempt) {
    try {
      Bind(loop);
      break;
    } catch (const Error&) {
      if (!endpoint.HasAnyPort() || attempt == kPortAttempts) throw;
    }
  }
  heartbeat_.Every(kHeartbeatPeriod, [this] { SendHeartbeat(); });
}

Publisher::~Publisher() = default;

void Publisher::Bind(EventLoop& loop) {
  const auto new_socket = [&](zmq::socket_type type, int queue_length, Socket::Handler handler) {
    return authenticator_ ? authenticator_->NewSocket(type, queue_length, std::move(handler))
                          : std::make_unique<Socket>(loop, type, queue_length, std::move(handler));
  };
  stream_ = new_socket(zmq::socket_type::xpub, queue_length_,
                       [this](Socket::Frames /*subscription*/) { SendHeartbeat(); });
  stream_->raw().set(zmq::sockopt::xpub_verbose, 1);
  recovery_ = new_socket(zmq::socket_type::router, kReplyQueue, [this](Socket::Frames frames) {
    if (frames.size() == 2) Answer(frames[0].to_string_view(), frames[1].to_string_view());
  });
  const Endpoint bound = stream_->Bind(endpoint_);
  try {
    recovery_->Bind(bound.Recovery());
  } catch (const Error& error) {
    throw Error("{} (a service also takes the port after the one it is given)", error.what());
  }
  endpoint_ = bound;
}

void Publisher::Publish(const std::string& topic, v1::Envelope& envelope) {
  stream_->Send({topic, sender_.Append(topic, envelope, Clock::now())});
}

void Publisher::Publish(const std::string& topic, v1::RawEnvelope& envelope) {
  stream_->Send({topic, sender_.Append(topic, envelope, Clock::now())});
}

void Publisher::WaitForConsumers(EventLoop::Task on_progress) {
  sender_.WaitForConsumers();
  on_progress_ = std::move(on_progress);
}

void Publisher::SendHeartbeat() {
  v1::Heartbeat heartbeat;
  if (describe_) describe_(heartbeat);
  stream_->Send({kHeartbeatTopic, sender_.Beat(std::move(heartbeat), Clock::now())});
}

void Publisher::Answer(std::string_view peer, std::string_view request) {
  if (const std::optional<std::string> reply = sender_.Answer(peer, request, Clock::now())) {
    recovery_->Send({peer, *reply});
  } else if (on_progress_) {
    on_progress_();
  }
}

}  // namespace volmon
