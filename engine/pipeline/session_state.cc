#include "engine/pipeline/session_state.h"

#include <algorithm>

namespace volmon {

SessionState::SessionState(const Symbol& underlying, const Calendar& calendar, Duration stale_after)
    : calendar_(calendar), stale_after_(stale_after), tracker_(underlying), forecaster_(calendar) {}

void SessionState::AdvanceTo(Time time) {
  if (next_open_ && time <= *next_open_) return;
  if (next_open_) {
    if (const auto realized = Measure(session_.close))
      forecaster_.AddSession(session_.date, *realized);
  }
  const Session opened = calendar_.LastOpened(time);
  tracker_.Open(opened, opened.open == next_open_);
  session_ = opened;
  previous_ = calendar_.SessionBefore(opened.date);
  next_open_ = calendar_.SessionAfter(opened.date).open;
  valid_until_ = kEarliestTime;
}

void SessionState::Add(Time time, const Tick& tick) {
  // A tick inside a minute shows at that minute's end, unless it rewrites what has been shown.
  const bool revises = tracker_.Add(time, tick);
  if (revises || (session_.Holds(time) && (!realized_ || time <= valid_until_ - 1min))) {
    valid_until_ = kEarliestTime;
  }
}

void SessionState::Add(const DailyRecord& record) {
  forecaster_.AddHistory(record);
  valid_until_ = kEarliestTime;
}

Outcome<Realized> SessionState::Measure(Time time) {
  return tracker_.Measure(time, forecaster_.CloseOn(previous_.date));
}

bool SessionState::Update(Time time, Time last_event) {
  if (time < valid_until_) return false;
  valid_until_ = CeilTo(time + 1ns, 1min);
  const bool closed = time >= session_.close;
  realized_ = Measure(time);
  forecast_ = forecaster_.At(session_, closed, realized_ ? &*realized_ : nullptr);
  if (realized_ && !closed && IsStale(tracker_.last_tick(), last_event)) {
    realized_ = NoValue{Status::kStale, "prices have stopped in trading hours"};
  }
  return true;
}

bool SessionState::IsStale(Time last_seen, Time now) const {
  const auto silence_in = [&](const Session& session) {
    return std::max(std::min(now, session.close) - std::max(last_seen, session.open), Duration{0});
  };
  return silence_in(previous_) + silence_in(session_) > stale_after_;
}

}  // namespace volmon
