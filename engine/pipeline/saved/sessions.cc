#include "engine/pipeline/saved/sessions.h"

#include <algorithm>

#include "engine/pipeline/saved/options.h"
#include "engine/pipeline/saved/prices.h"
#include "proto/codec/event_codec.h"

namespace volmon {

saved::Day::Source Encode(DaySource source) {
  switch (source) {
    case DaySource::kTicks:
      return saved::Day::SOURCE_TICKS;
    case DaySource::kPartlyTicks:
      return saved::Day::SOURCE_PARTLY_TICKS;
    case DaySource::kHistory:
      break;
  }
  return saved::Day::SOURCE_HISTORY;
}

DaySource Decode(saved::Day::Source source) {
  if (source == saved::Day::SOURCE_TICKS) return DaySource::kTicks;
  if (source == saved::Day::SOURCE_PARTLY_TICKS) return DaySource::kPartlyTicks;
  return DaySource::kHistory;
}

// A day's record is stored as it travels in an event.
void Encode(const Day& day, saved::Day& message) {
  v1::Event event;
  Encode(Event{.body = day.record}, event);
  message.mutable_record()->Swap(event.mutable_day());
  message.set_source(Encode(day.source));
}

Day Decode(const saved::Day& message) {
  v1::Event event;
  *event.mutable_day() = message.record();
  const std::optional<Event> decoded = Decode(event, Symbol());
  RequireSound(decoded.has_value(), "a day of an unknown kind");
  DailyRecord record = std::get<DailyRecord>(decoded->body);
  record.date = DecodeDate(message.record().date());
  return {record, Decode(message.source())};
}

void Encode(const Forecast& forecast, saved::Forecast& message) {
  message.set_variance(forecast.variance.value);
  message.set_monthly_volatility(forecast.monthly_volatility);
  message.set_caveat(std::string(forecast.caveat));
  for (const auto& longer : forecast.longer) EncodeNumber(longer, *message.add_longer());
}

Forecast Decode(const saved::Forecast& message) {
  Forecast forecast;
  forecast.variance.value = message.variance();
  forecast.monthly_volatility = message.monthly_volatility();
  forecast.caveat = DecodeReason(message.caveat());
  for (int i = 0; i < message.longer_size() && i < std::ssize(forecast.longer); ++i)
    forecast.longer[i] = DecodeNumber<AnnualVariance>(message.longer(i));
  return forecast;
}

void Encode(const SessionState::State& state, saved::SessionState& message) {
  Encode(state.current.session, *message.mutable_session());
  Encode(state.current.previous, *message.mutable_previous());
  if (state.current.next_open) message.set_next_open_ns(EncodeTime(*state.current.next_open));
  message.set_implied(state.current.implied);
  if (state.current.realized) {
    Encode(*state.current.realized, *message.mutable_realized());
  } else {
    Encode(state.current.realized.why(), *message.mutable_no_realized());
  }
  if (state.current.forecast) {
    Encode(*state.current.forecast, *message.mutable_forecast());
  } else {
    Encode(state.current.forecast.why(), *message.mutable_no_forecast());
  }
  if (state.current.own_horizon) {
    Encode(*state.current.own_horizon, *message.mutable_own_horizon());
  } else {
    Encode(state.current.own_horizon.why(), *message.mutable_no_own_horizon());
  }
  message.set_closes_are_foreign(state.current.closes_are_foreign);
  message.set_closes_were_foreign(state.current.closes_were_foreign);
  message.set_valid_until_ns(EncodeTime(state.current.valid_until));
  Encode(state.tracker, *message.mutable_tracker());
  Encode(state.entropy, *message.mutable_entropy());
  for (const auto& each : state.forecaster.days) Encode(each, *message.add_days());
  for (const auto& [date, entry] : state.returns) {
    saved::DailyReturn& day = *message.add_returns();
    day.set_date(EncodeDate(date));
    if (entry.close) day.set_close(*entry.close);
    if (entry.from_ticks) day.set_from_ticks(*entry.from_ticks);
    day.set_split(entry.split);
    day.set_close_doubt(Encode(entry.close_doubt));
    day.set_tick_doubt(Encode(entry.tick_doubt));
  }
}

SessionState::State Decode(const saved::SessionState& message) {
  SessionState::State state;
  state.current.session = Decode(message.session());
  state.current.previous = Decode(message.previous());
  if (message.has_next_open_ns()) state.current.next_open = DecodeTime(message.next_open_ns());
  state.current.implied = message.implied();
  state.current.realized =
      message.has_realized() ? Outcome(Decode(message.realized())) : Decode(message.no_realized());
  state.current.forecast =
      message.has_forecast() ? Outcome(Decode(message.forecast())) : Decode(message.no_forecast());
  state.current.own_horizon = state.current.forecast;
  if (message.has_own_horizon()) state.current.own_horizon = Decode(message.own_horizon());
  if (message.has_no_own_horizon()) state.current.own_horizon = Decode(message.no_own_horizon());
  state.current.closes_are_foreign = message.closes_are_foreign();
  state.current.closes_were_foreign = message.closes_were_foreign();
  state.current.valid_until = DecodeTime(message.valid_until_ns());
  state.tracker = Decode(message.tracker());
  state.entropy = Decode(message.entropy());
  for (const auto& each : message.days()) state.forecaster.days.push_back(Decode(each));
  for (const saved::DailyReturn& day : message.returns()) {
    DailyReturns::Entry& entry = state.returns[DecodeDate(day.date())];
    if (day.has_close()) entry.close = day.close();
    if (day.has_from_ticks()) entry.from_ticks = day.from_ticks();
    entry.split = day.split();
    entry.close_doubt = Decode(day.close_doubt());
    entry.tick_doubt = Decode(day.tick_doubt());
  }
  const auto date_of = [](const Day& day) { return day.record.date; };
  RequireSound(std::ranges::is_sorted(state.forecaster.days, {}, date_of), "days out of order");
  return state;
}

}  // namespace volmon
