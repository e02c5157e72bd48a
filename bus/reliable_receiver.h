#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "market/time.h"

namespace volmon {

namespace v1 {
class Envelope;
class Heartbeat;
class RawEnvelope;
class Request;
}  // namespace v1

enum class Role : std::uint8_t {
  // Wants every message the publisher still has, and acknowledges them: an engine.
  kConsumer,
  // Wants the present. It gets a run from its start only if it was there when the run began, and
  // otherwise the latest readings first: a monitor.
  kObserver,
};

// The subscriber's side of the protocol, without its sockets or its clock. Whatever the network
// drops, repeats or reorders, it delivers each message once and in order, or says that it is lost.
class ReliableReceiver {
 public:
  using Instant = std::chrono::steady_clock::time_point;

  static constexpr std::size_t kMaxMessageBytes = 16 << 20;

  // Every handler but on_message may be empty.
  struct Handlers {
    std::function<void(const v1::Envelope&)> on_message;
    // That many messages are gone from the publisher's buffer, and will never arrive.
    std::function<void(std::uint64_t)> on_gap;
    // A run of the publisher has been found.
    std::function<void()> on_run;
    std::function<void(const v1::Heartbeat&)> on_heartbeat;
    // A message was dropped. The text is a literal that says what kind: "a malformed message".
    std::function<void(std::string_view)> on_refusal;
    // Given a run's id, returns the last sequence number already processed from it, or nothing for
    // a new run. An observer that gives one, even zero, gets all that follows.
    std::function<std::optional<std::uint64_t>(std::uint64_t)> consumed_of;
    std::uint64_t consumer_id = 0;  // As in a Request.
    // If it is given, envelopes of events come here in place of on_message, with the batch unread.
    std::function<void(const v1::RawEnvelope&)> on_events;
  };

  struct Link {
    std::function<void(std::string_view)> send_request;
    // The stream should stay queued while the receiver is paused, or fetches what is missing.
    std::function<void(bool)> pause_stream;
  };

  ReliableReceiver(Role role, Handlers handlers, Link link, Instant now);
  ~ReliableReceiver();

  void OnStream(std::string_view bytes, Instant now);
  void OnReply(std::string_view bytes, Instant now);

  // For a consumer's handler that cannot take more for now. Until Resume, nothing is delivered, and
  // the latest message is not acknowledged. A publisher that waits for consumers loses nothing.
  void Pause();
  void Resume(Instant now);
  bool is_paused() const { return is_paused_; }

  // To be called several times a second.
  void OnTimer(Instant now);

  // How much longer the latest message took to come than the quickest did.
  Duration lag() const { return lag_; }

  // When the last message or heartbeat came. Nothing until the publisher has been found.
  std::optional<Instant> last_heard() const { return last_heard_; }

 private:
  bool Parse(std::string_view bytes);
  bool ParseRaw(std::string_view bytes);
  void Join();
  void MeasureLag();
  void Deliver(std::size_t bytes);
  void Recover();
  void Acknowledge();
  void Send(v1::Request& request) const;

  Role role_;
  Handlers handlers_;
  Link link_;
  Instant created_;
  Instant now_;
  std::unique_ptr<v1::Envelope> envelope_;  // The message being handled.
  std::unique_ptr<v1::RawEnvelope> raw_;    // If it has events, envelope_ has only its numbers.
  std::string_view fault_;                  // Why its body cannot be read.
  std::uint64_t run_id_ = 0;
  std::uint64_t received_ = 0;   // Everything through this sequence number is delivered or lost.
  std::uint64_t announced_ = 0;  // The highest sequence number known to exist.
  std::size_t unacknowledged_bytes_ = 0;
  bool is_paused_ = false;
  bool needs_snapshot_ = false;
  bool is_late_joiner_ = false;
  std::optional<Instant> asked_at_;
  std::optional<Instant> last_heard_;
  Instant run_start_;  // When the run began by our clock, plus the quickest delivery.
  Duration lag_{0};
};

}  // namespace volmon
