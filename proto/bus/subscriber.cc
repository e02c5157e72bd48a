#include "proto/bus/subscriber.h"

#include <algorithm>
#include <utility>

#include <spdlog/spdlog.h>

#include "market/error.h"
#include "market/text.h"
#include "proto/bus/keys.h"
#include "proto/bus/socket.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

constexpr Duration kTendPeriod = 50ms;
constexpr Duration kReplyTimeout = 1s;
constexpr Duration kLongSilence = 10s;
constexpr std::size_t kAcknowledgeBytes = 256 << 10;
constexpr int kRecoveryQueue = 16;

// Processes that are started together count as having been there from each other's start.
constexpr Duration kJoinGrace = 2s;

}  // namespace

Subscriber::Subscriber(EventLoop& loop, const Endpoint& endpoint, Role role,
                       const BusOptions& options, Handlers handlers)
    : role_(role),
      handlers_(std::move(handlers)),
      envelope_(std::make_unique<v1::Envelope>()),
      timer_(loop),
      silence_(loop) {
  if (endpoint.HasAnyPort())
    throw UsageError("cannot connect to {}: give its port", endpoint.str());
  stream_ = std::make_unique<Socket>(loop, zmq::socket_type::sub, options.queue_length,
                                     [this](Socket::Frames frames) {
                                       if (frames.size() == 2) OnStream(frames[1].to_string_view());
                                     });
  stream_->raw().set(zmq::sockopt::subscribe, "");

  recovery_ = std::make_unique<Socket>(
      loop, zmq::socket_type::dealer, kRecoveryQueue,
      [this](Socket::Frames frames) { OnReply(frames[0].to_string_view()); });
  if (const auto key = options.keys.publishers.find(endpoint.str());
      key != options.keys.publishers.end()) {
    const std::string secret = ReadKey(options.keys.secret, KeyKind::kSecret);
    const std::string publisher = ReadKey(key->second, KeyKind::kPublic);
    for (Socket* socket : {stream_.get(), recovery_.get()}) {
      socket->raw().set(zmq::sockopt::curve_serverkey, publisher);
      socket->raw().set(zmq::sockopt::curve_publickey, PublicKeyOf(secret));
      socket->raw().set(zmq::sockopt::curve_secretkey, secret);
    }
  }
  stream_->Connect(endpoint);
  recovery_->Connect(endpoint.Recovery());
  // A wrong key looks just like a publisher that has not started.
  silence_.After(kLongSilence, [this, name = Printable(endpoint.str())] {
    if (run_id_ == 0)
      spdlog::warn("still waiting for {}: is it running and, if it has keys, do they match?", name);
  });
  timer_.Every(kTendPeriod, [this] { Tend(); });
}

Subscriber::~Subscriber() = default;

bool Subscriber::Parse(std::string_view bytes) {
  return envelope_->ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) &&
         envelope_->run_id() != 0;
}

void Subscriber::OnStream(std::string_view bytes) {
  if (!Parse(bytes)) return;
  if (envelope_->run_id() != run_id_) {
    if (!envelope_->has_heartbeat()) return;
    Join();
  }
  announced_ = std::max(announced_, envelope_->sequence());
  if (envelope_->has_heartbeat()) {
    publisher_waits_ = envelope_->heartbeat().waits();
  } else if (!needs_snapshot_ && envelope_->sequence() == received_ + 1) {
    Deliver(bytes.size());
    return;
  }
  Recover();
}

void Subscriber::Join() {
  const auto listening_ms =
      static_cast<std::uint64_t>((Clock::now() - created_ + kJoinGrace) / 1ms);
  is_late_joiner_ = role_ == Role::kObserver && envelope_->heartbeat().uptime_ms() > listening_ms;
  needs_snapshot_ = is_late_joiner_;
  run_id_ = envelope_->run_id();
  received_ = announced_ = 0;
  if (handlers_.on_run) handlers_.on_run();
  Acknowledge();
}

void Subscriber::Deliver(std::size_t bytes) {
  received_ = envelope_->sequence();
  handlers_.on_message(*envelope_);
  unacknowledged_bytes_ += bytes;
  if (unacknowledged_bytes_ >= kAcknowledgeBytes || envelope_->has_end()) Acknowledge();
}

// Asks for what is missing, if anything is. The stream waits meanwhile, to be read on from there.
void Subscriber::Recover() {
  const bool is_behind = needs_snapshot_ || received_ < announced_;
  stream_->SetPaused(is_behind);
  if (!is_behind) return;
  v1::Request request;
  if (needs_snapshot_) {
    request.set_snapshot(true);
  } else {
    request.set_resend_from(received_ + 1);
  }
  Send(request);
  asked_at_ = Clock::now();
}

void Subscriber::OnReply(std::string_view bytes) {
  v1::Reply reply;
  if (!reply.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) ||
      reply.run_id() != run_id_ || reply.has_snapshot_sequence() != needs_snapshot_) {
    return;
  }
  const auto report_gap = [&](std::uint64_t through) {
    if (through > received_ && !is_late_joiner_ && handlers_.on_gap) {
      handlers_.on_gap(through - received_);
    }
  };
  if (needs_snapshot_) report_gap(reply.snapshot_sequence());
  for (const std::string& message : reply.envelopes()) {
    if (!Parse(message) || envelope_->sequence() <= received_) continue;
    if (!needs_snapshot_ && envelope_->sequence() > received_ + 1) {
      if (role_ == Role::kObserver) {
        needs_snapshot_ = true;
        break;
      }
      report_gap(envelope_->sequence() - 1);
    }
    Deliver(message.size());
  }
  if (reply.has_snapshot_sequence()) {
    received_ = std::max(received_, reply.snapshot_sequence());
    needs_snapshot_ = is_late_joiner_ = false;
  }
  asked_at_.reset();
  Recover();
}

void Subscriber::Acknowledge() {
  unacknowledged_bytes_ = 0;
  if (role_ != Role::kConsumer || run_id_ == 0) return;
  v1::Request request;
  request.set_acknowledge(received_);
  Send(request);
}

void Subscriber::Send(v1::Request& request) {
  request.set_run_id(run_id_);
  recovery_->Send({request.SerializeAsString()});
}

void Subscriber::Tend() {
  Acknowledge();
  // The publisher may have restarted. Its next heartbeat tells, and otherwise repeats the request.
  if (asked_at_ && Clock::now() - *asked_at_ > kReplyTimeout) {
    asked_at_.reset();
    stream_->SetPaused(false);
  }
}

}  // namespace volmon
