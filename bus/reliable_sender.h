#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "bus/backlog.h"
#include "bus/consumers.h"

namespace volmon {

namespace v1 {
class Envelope;
class Heartbeat;
class RawEnvelope;
}  // namespace v1

// The publisher's side of the protocol, without its sockets or its clock: it numbers messages,
// keeps the latest, and answers requests.
class ReliableSender {
 public:
  using Instant = Consumers::Clock::time_point;

  ReliableSender(std::uint64_t run_id, std::size_t buffer_bytes, Instant now)
      : run_id_(run_id), buffer_bytes_(buffer_bytes), started_(now), backlog_(buffer_bytes) {}

  // Numbers the envelope. The result is what to send, and holds until the next call.
  const std::string& Append(const std::string& topic, v1::Envelope& envelope, Instant now);
  const std::string& Append(const std::string& topic, v1::RawEnvelope& envelope, Instant now);

  // Completes the heartbeat, and gives what to send.
  std::string Beat(v1::Heartbeat heartbeat, Instant now) const;

  // Returns the reply to send. There is none for an acknowledgement, or for what is no request to
  // this run.
  std::optional<std::string> Answer(std::string_view peer, std::string_view request_bytes,
                                    Instant now);

  // Keeps every message until it is acknowledged. The caller bounds the memory by appending only
  // while HasRoom.
  void WaitForConsumers() { waits_ = true; }
  bool HasRoom() const;
  bool AllConsumed() const { return consumers_.slowest() == backlog_.last_sequence(); }

 private:
  struct TopicState {
    std::uint64_t count = 0;
    std::uint64_t latest_sequence = 0;
    std::string latest_reading;
  };

  template <typename Message>
  const std::string& Number(TopicState& topic, Message& envelope, Instant now);

  std::uint64_t run_id_;
  std::size_t buffer_bytes_;
  Instant started_;
  bool waits_ = false;
  Backlog backlog_;
  std::map<std::string, TopicState> topics_;
  Consumers consumers_;
};

}  // namespace volmon
