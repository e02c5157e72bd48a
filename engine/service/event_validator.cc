#include "engine/service/event_validator.h"

#include <algorithm>

#include "proto/codec/batch_codec.h"

namespace volmon {

void EventValidator::Admit(std::string_view batch, FeedTime feed_time, Time now,
                           std::vector<Event>& events) {
  const auto before = std::ssize(events);
  if (!DecodeBatch(batch, events)) {
    on_refusal_("a malformed message");
    return;
  }
  const auto first = events.begin() + before;
  const auto named = std::find_if(first, events.end(),
                                  [](const Event& event) { return !event.underlying.empty(); });
  const Symbol underlying = named != events.end() ? named->underlying : Symbol();
  if (!underlying.empty() && !options_.underlyings.empty() &&
      !options_.underlyings.contains(underlying)) {
    events.resize(before);
    return;
  }
  const bool has_room =
      admitted_.size() < Engine::kMaxUnderlyings || admitted_.contains(underlying);
  std::optional<Time> clock = engine_.ClockOf(underlying);
  const auto is_refused = [&](const Event& event) {
    if (FaultOf(event) != nullptr) {
      on_refusal_(TroubleOf(Applied::kInvalid));
    } else if (!has_room) {
      on_refusal_(TroubleOf(Applied::kOverLimit));
    } else if (event.time - now > options_.max_ahead &&
               (feed_time == FeedTime::kWallClock ||
                (clock && event.time - *clock > kLongestLeap))) {
      on_refusal_("an event from the future: check both hosts' clocks, or raise engine.max_ahead");
    } else {
      clock = std::max(clock.value_or(event.time), event.time);
      return false;
    }
    return true;
  };
  events.erase(std::remove_if(first, events.end(), is_refused), events.end());
  if (std::ssize(events) > before) admitted_.insert(underlying);
}

}  // namespace volmon
