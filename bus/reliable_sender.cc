#include "bus/reliable_sender.h"

#include <algorithm>
#include <utility>

#include "market/time.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

constexpr std::size_t kReplyBytes = 1 << 20;
constexpr std::size_t kWindowBytes = 4 << 20;

}  // namespace

template <typename Message>
const std::string& ReliableSender::Number(TopicState& topic, Message& envelope, Instant now) {
  envelope.set_run_id(run_id_);
  envelope.set_sequence(backlog_.last_sequence() + 1);
  envelope.set_topic_sequence(++topic.count);
  envelope.set_uptime_us((now - started_) / 1us);
  backlog_.Append(envelope.SerializeAsString(),
                  waits_ ? consumers_.slowest() : envelope.sequence());
  return backlog_.last();
}

const std::string& ReliableSender::Append(const std::string& topic, v1::Envelope& envelope,
                                          Instant now) {
  TopicState& state = topics_[topic];
  const std::string& bytes = Number(state, envelope, now);
  if (envelope.has_reading()) {
    state.latest_sequence = envelope.sequence();
    state.latest_reading = bytes;
  }
  return bytes;
}

const std::string& ReliableSender::Append(const std::string& topic, v1::RawEnvelope& envelope,
                                          Instant now) {
  return Number(topics_[topic], envelope, now);
}

std::string ReliableSender::Beat(v1::Heartbeat heartbeat, Instant now) const {
  heartbeat.set_uptime_ms((now - started_) / 1ms);
  heartbeat.set_waits(waits_);
  v1::Envelope envelope;
  envelope.set_run_id(run_id_);
  envelope.set_sequence(backlog_.last_sequence());
  envelope.set_uptime_us((now - started_) / 1us);
  *envelope.mutable_heartbeat() = std::move(heartbeat);
  return envelope.SerializeAsString();
}

bool ReliableSender::HasRoom() const {
  return !waits_ ||
         backlog_.BytesAfter(consumers_.slowest()) < std::min(kWindowBytes, buffer_bytes_);
}

std::optional<std::string> ReliableSender::Answer(std::string_view peer,
                                                  std::string_view request_bytes, Instant now) {
  v1::Request request;
  if (!request.ParseFromArray(request_bytes.data(), static_cast<int>(request_bytes.size())) ||
      request.run_id() != run_id_) {
    return std::nullopt;
  }
  if (request.has_acknowledge()) {
    consumers_.Acknowledge(
        request.consumer_id() != 0 ? std::to_string(request.consumer_id()) : std::string{peer},
        std::min(request.acknowledge(), backlog_.last_sequence()), now);
    return std::nullopt;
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
  return reply.SerializeAsString();
}

}  // namespace volmon
