#include "bus/reliable_receiver.h"

#include <algorithm>
#include <utility>

#include "base/check.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

constexpr Duration kReplyTimeout = 1s;
constexpr std::size_t kAcknowledgeBytes = 256 << 10;

// Processes that are started together count as having been there from each other's start.
constexpr Duration kJoinGrace = 2s;

// Two hosts' clocks differ in rate by less than one part in this many.
constexpr int kClockDrift = 2000;

// The run and the sequence number come first, in at most this many bytes.
constexpr std::size_t kHeaderBytes = 20;

constexpr std::uint64_t kLongestUptimeUs = Days(36'500) / 1us;

}  // namespace

ReliableReceiver::ReliableReceiver(Role role, Handlers handlers, Link link, Instant now)
    : role_(role),
      handlers_(std::move(handlers)),
      link_(std::move(link)),
      created_(now),
      now_(now),
      envelope_(std::make_unique<v1::Envelope>()),
      raw_(std::make_unique<v1::RawEnvelope>()) {}

ReliableReceiver::~ReliableReceiver() = default;

bool ReliableReceiver::ParseRaw(std::string_view bytes) {
  if (!handlers_.on_events || !raw_->ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) ||
      !raw_->has_events() || raw_->run_id() == 0) {
    raw_->Clear();
    return false;
  }
  envelope_->Clear();
  envelope_->set_run_id(raw_->run_id());
  envelope_->set_sequence(raw_->sequence());
  envelope_->set_uptime_us(raw_->uptime_us());
  return true;
}

// A message that cannot be used keeps its place in the stream if its number can be read. Otherwise
// it would be asked for again and again.
bool ReliableReceiver::Parse(std::string_view bytes) {
  const auto parse = [&](std::size_t size) {
    return envelope_->ParseFromArray(bytes.data(), static_cast<int>(size)) &&
           envelope_->run_id() != 0;
  };
  fault_ = {};
  if (bytes.size() <= kMaxMessageBytes && (ParseRaw(bytes) || parse(bytes.size()))) return true;
  fault_ = bytes.size() > kMaxMessageBytes ? "a message of over 16 MB" : "a malformed message";
  for (std::size_t size = 1; size <= std::min(bytes.size(), kHeaderBytes); ++size) {
    if (parse(size) && envelope_->sequence() != 0) return true;
  }
  if (handlers_.on_refusal) handlers_.on_refusal(fault_);
  return false;
}

void ReliableReceiver::OnStream(std::string_view bytes, Instant now) {
  now_ = now;
  if (is_paused_ || !Parse(bytes)) return;
  if (envelope_->run_id() != run_id_) {
    if (!envelope_->has_heartbeat()) return;
    Join();
  }
  announced_ = std::max(announced_, envelope_->sequence());
  if (envelope_->has_heartbeat()) {
    MeasureLag();
    if (handlers_.on_heartbeat) handlers_.on_heartbeat(envelope_->heartbeat());
  } else if (!needs_snapshot_ && envelope_->sequence() == received_ + 1) {
    Deliver(bytes.size());
    return;
  }
  Recover();
}

void ReliableReceiver::Join() {
  const auto listening_ms = static_cast<std::uint64_t>((now_ - created_ + kJoinGrace) / 1ms);
  run_id_ = envelope_->run_id();
  const std::optional<std::uint64_t> consumed =
      handlers_.consumed_of ? handlers_.consumed_of(run_id_) : std::nullopt;
  is_late_joiner_ =
      role_ == Role::kObserver && !consumed && envelope_->heartbeat().uptime_ms() > listening_ms;
  needs_snapshot_ = is_late_joiner_;
  run_start_ = now_;
  received_ = announced_ = consumed.value_or(0);
  if (handlers_.on_run) handlers_.on_run();
  Acknowledge();
}

void ReliableReceiver::MeasureLag() {
  const Duration drift = (now_ - last_heard_.value_or(now_)) / kClockDrift;
  last_heard_ = now_;
  if (envelope_->uptime_us() == 0 || envelope_->uptime_us() > kLongestUptimeUs) return;
  const Instant start = now_ - std::chrono::microseconds(envelope_->uptime_us());
  run_start_ = std::min(run_start_ + drift, start);
  lag_ = start - run_start_;
}

void ReliableReceiver::Deliver(std::size_t bytes) {
  received_ = envelope_->sequence();
  MeasureLag();
  if (!fault_.empty()) {
    if (handlers_.on_refusal) handlers_.on_refusal(fault_);
  } else if (raw_->has_events()) {
    handlers_.on_events(*raw_);
  } else {
    handlers_.on_message(*envelope_);
  }
  unacknowledged_bytes_ += bytes;
  if (unacknowledged_bytes_ >= kAcknowledgeBytes || envelope_->has_end()) Acknowledge();
}

void ReliableReceiver::Pause() {
  VOLMON_CHECK(role_ == Role::kConsumer && received_ > 0);
  is_paused_ = true;
  link_.pause_stream(true);
}

void ReliableReceiver::Resume(Instant now) {
  is_paused_ = false;
  now_ = now;
  last_heard_ = now;  // The publisher is not to blame for the silence.
  Acknowledge();
  Recover();
}

// Asks for what is missing, if anything is. The stream waits meanwhile, to be read on from there.
void ReliableReceiver::Recover() {
  if (is_paused_) return;
  const bool is_behind = needs_snapshot_ || received_ < announced_;
  link_.pause_stream(is_behind);
  if (!is_behind) return;
  v1::Request request;
  if (needs_snapshot_) {
    request.set_snapshot(true);
  } else {
    request.set_resend_from(received_ + 1);
  }
  Send(request);
  asked_at_ = now_;
}

void ReliableReceiver::OnReply(std::string_view bytes, Instant now) {
  now_ = now;
  v1::Reply reply;
  if (is_paused_ || !reply.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) ||
      reply.run_id() != run_id_ || reply.has_snapshot_sequence() != needs_snapshot_) {
    return;
  }
  const auto report_gap = [&](std::uint64_t through) {
    if (through > received_ && !is_late_joiner_ && handlers_.on_gap) {
      handlers_.on_gap(through - received_);
    }
  };
  if (needs_snapshot_) report_gap(reply.snapshot_sequence());
  const std::uint64_t received_before = received_;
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
    if (is_paused_) break;  // Resume asks for the rest again.
  }
  if (reply.has_snapshot_sequence()) {
    received_ = std::max(received_, reply.snapshot_sequence());
    needs_snapshot_ = is_late_joiner_ = false;
  }
  // Asking again at once would bring the same. The next heartbeat shows whether more is missing.
  if (received_ == received_before) announced_ = received_;
  asked_at_.reset();
  Recover();
}

void ReliableReceiver::Acknowledge() {
  unacknowledged_bytes_ = 0;
  if (role_ != Role::kConsumer || run_id_ == 0) return;
  v1::Request request;
  request.set_acknowledge(is_paused_ ? received_ - 1 : received_);
  request.set_consumer_id(handlers_.consumer_id);
  Send(request);
}

void ReliableReceiver::Send(v1::Request& request) const {
  request.set_run_id(run_id_);
  link_.send_request(request.SerializeAsString());
}

void ReliableReceiver::OnTimer(Instant now) {
  Acknowledge();
  // The publisher may have restarted. Its next heartbeat tells, and otherwise repeats the request.
  if (asked_at_ && now - *asked_at_ > kReplyTimeout) {
    asked_at_.reset();
    link_.pause_stream(is_paused_);
  }
}

}  // namespace volmon
