#pragma once

#include <cstdint>

#include "proto/readings/reading.h"

namespace volmon {

// Publishes one family's reading when it changes, and otherwise once a minute while events come, so
// that a subscriber can tell an unchanged value from a dead one.
class ChangePublisher {
 public:
  static constexpr Duration kRepeatPeriod = 1min;

  struct State {
    Reading published;
    Time repeat_at = kEarliestTime;  // The earliest time means that nothing has been published.
  };

  ChangePublisher(Family family, const Symbol& underlying)
      : draft_(family, underlying), state_{Reading(family, underlying)} {
    for (Value& value : draft_.values) value.reason.reserve(kLongestReason);
    for (Value& value : state_.published.values) value.reason.reserve(kLongestReason);
  }

  Reading& draft() { return draft_; }

  void Publish(Time time, std::uint64_t input_sequence, const ReadingSink& sink) {
    if (time < state_.repeat_at && draft_.values == state_.published.values) return;
    state_.repeat_at = CeilTo(time + 1ns, kRepeatPeriod);
    draft_.time = time;
    draft_.input_sequence = input_sequence;
    state_.published = draft_;
    sink(state_.published);
  }

  void Repeat(const ReadingSink& sink) const {
    if (state_.repeat_at != kEarliestTime) sink(state_.published);
  }

  const State& state() const { return state_; }
  void Restore(const State& state) {
    state_ = state;
    draft_ = state.published;
  }

 private:
  // Room for all of a figure's caveats together, so that a new one allocates nothing.
  static constexpr std::size_t kLongestReason = 512;

  Reading draft_;
  State state_;
};

}  // namespace volmon
