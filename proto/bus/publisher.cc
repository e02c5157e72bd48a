#include "proto/bus/publisher.h"

#include <algorithm>
#include <random>
#include <utility>

#include "market/error.h"
#include "market/text.h"
#include "proto/bus/gatekeeper.h"
#include "proto/bus/socket.h"
#include "proto/codec/topics.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

constexpr Duration kHeartbeatPeriod = 200ms;
constexpr std::size_t kReplyBytes = 1 << 20;
constexpr std::size_t kWindowBytes = 4 << 20;
constexpr int kRecoveryQueue = 16;
constexpr int kPortAttempts = 50;

std::uint64_t NewRunId() {
  std::random_device random;
  return (std::uint64_t{random()} << 32 | random()) | 1;
}

}  // namespace

Publisher::Publisher(EventLoop& loop, const Endpoint& endpoint, const BusOptions& options)
    : options_(options),
      endpoint_(endpoint),
      run_id_(NewRunId()),
      backlog_(options.buffer_bytes),
      heartbeat_(loop) {
  if (!options.keys.allowed.empty()) {
    gatekeeper_ = std::make_unique<Gatekeeper>(loop, options.keys);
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
    return gatekeeper_ ? gatekeeper_->NewSocket(type, queue_length, std::move(handler))
                       : std::make_unique<Socket>(loop, type, queue_length, std::move(handler));
  };
  stream_ = new_socket(zmq::socket_type::xpub, options_.queue_length,
                       [this](Socket::Frames /*subscription*/) { SendHeartbeat(); });
  stream_->raw().set(zmq::sockopt::xpub_verbose, 1);
  recovery_ = new_socket(zmq::socket_type::router, kRecoveryQueue, [this](Socket::Frames frames) {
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
  TopicState& state = topics_[topic];
  envelope.set_run_id(run_id_);
  envelope.set_sequence(backlog_.last_sequence() + 1);
  envelope.set_topic_sequence(++state.count);
  std::string bytes = envelope.SerializeAsString();
  stream_->Send({topic, bytes});
  if (envelope.has_reading()) {
    state.latest_sequence = envelope.sequence();
    state.latest_reading = bytes;
  }
  backlog_.Append(std::move(bytes), on_progress_ ? consumers_.slowest() : envelope.sequence());
}

void Publisher::WaitForConsumers(EventLoop::Task on_progress) {
  on_progress_ = std::move(on_progress);
}

bool Publisher::HasRoom() const {
  return !on_progress_ ||
         backlog_.BytesAfter(consumers_.slowest()) < std::min(kWindowBytes, options_.buffer_bytes);
}

void Publisher::SendHeartbeat() {
  v1::Envelope envelope;
  envelope.set_run_id(run_id_);
  envelope.set_sequence(backlog_.last_sequence());
  envelope.mutable_heartbeat()->set_uptime_ms((Consumers::Clock::now() - started_) / 1ms);
  envelope.mutable_heartbeat()->set_waits(on_progress_ != nullptr);
  stream_->Send({kHeartbeatTopic, envelope.SerializeAsString()});
}

void Publisher::Answer(std::string_view peer, std::string_view request_bytes) {
  v1::Request request;
  if (!request.ParseFromArray(request_bytes.data(), static_cast<int>(request_bytes.size())) ||
      request.run_id() != run_id_) {
    return;
  }
  if (request.has_acknowledge()) {
    const std::uint64_t sequence = std::min(request.acknowledge(), backlog_.last_sequence());
    consumers_.Acknowledge(peer, sequence, Consumers::Clock::now());
    if (on_progress_) on_progress_();
    return;
  }
  v1::Reply reply;
  reply.set_run_id(run_id_);
  if (request.has_resend_from()) {
    for (const std::string* message : backlog_.From(request.resend_from(), kReplyBytes)) {
      reply.add_envelopes(*message);
    }
  } else {
    std::map<std::uint64_t, const std::string*> in_order;
    for (const auto& [topic, state] : topics_) {
      if (state.latest_sequence > 0) in_order[state.latest_sequence] = &state.latest_reading;
    }
    for (const auto& [sequence, message] : in_order) reply.add_envelopes(*message);
    reply.set_snapshot_sequence(backlog_.last_sequence());
  }
  recovery_->Send({peer, reply.SerializeAsString()});
}

}  // namespace volmon
