#pragma once

#include <cstdint>

#include "proto/readings/reading.h"

namespace volmon {

// Publishes one family's reading when it changes, and otherwise once a minute while events come, so
// that a subscriber can tell an unchanged value from a dead one.
class ChangePublisher {
 public:
  ChangePublisher(Family family, const Symbol& underlying)
      : draft_(family, underlying), published_(family, underlying) {}

  Reading& draft() { return draft_; }

  void Publish(Time time, std::uint64_t input_sequence, const ReadingSink& sink) {
    if (time < repeat_at_ && draft_.values == published_.values) return;
    repeat_at_ = CeilTo(time + 1ns, 1min);
    draft_.time = time;
    draft_.input_sequence = input_sequence;
    published_ = draft_;
    sink(published_);
  }

  void Repeat(const ReadingSink& sink) const {
    if (repeat_at_ != kEarliestTime) sink(published_);
  }

 private:
  friend struct StateFormat;

  Reading draft_;
  Reading published_;
  Time repeat_at_ = kEarliestTime;
};

}  // namespace volmon
