#include "engine/pipeline/session_state.h"

#include <algorithm>
#include <utility>

#include "engine/premia/variance_premium.h"

namespace volmon {

namespace {

// From the last close, if the ticks show all of it.
std::optional<double> DayReturn(const Outcome<Realized>& realized) {
  if (!realized || !realized->overnight_return) return std::nullopt;
  return *realized->overnight_return + realized->session_return;
}

}  // namespace

SessionState::SessionState(const Symbol& underlying, const EngineOptions& options)
    : calendar_(options.markets.Of(underlying).calendar),
      stale_after_(options.stale_after),
      tracker_(underlying),
      forecaster_(calendar_, options.forecast, options.Wants(Family::kTerm)) {}

void SessionState::AdvanceTo(Time time) {
  if (next_open_ && time <= *next_open_) return;
  if (next_open_) {
    const Outcome<Realized> realized = Measure(session_.close);
    forecaster_.AddSession(session_.date, realized ? &*realized : nullptr,
                           std::exchange(implied_, 0));
    if (DayReturn(realized) && !realized->ends_early())
      returns_.AddReturnFromTicks(session_.date, *DayReturn(realized));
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
  if (record.close > 0) returns_.AddClose(record.date, record.close);
  valid_until_ = kEarliestTime;
}

void SessionState::SetImplied(AnnualVariance implied) {
  implied_ = implied.value / calendar_.TradingDaysPerYear();
  valid_until_ = kEarliestTime;
}

FrozenPosition SessionState::Accrue(const Position& position, Time time) const {
  FrozenPosition frozen{position, ScheduleOf(position, calendar_, time)};
  const bool is_running = position.maturity >= session_.date;
  const Outcome<TotalVariance> accrued = returns_.Accrued(
      calendar_, calendar_.SessionOnOrBefore(position.start).date,
      std::min(position.maturity, session_.date), is_running && time < session_.close,
      is_running ? DayReturn(realized_) : std::nullopt);
  if (accrued) {
    frozen.accrual.variance = *accrued;
  } else {
    frozen.fault = accrued.why();
  }
  return frozen;
}

RealizedPast SessionState::Past(const StrikeLog& strikes, Time time) const {
  const bool has_today =
      time >= session_.close &&
      (forecaster_.CloseOn(session_.date) || (DayReturn(realized_) && !realized_->ends_early()));
  const Date last = has_today ? session_.date : previous_.date;
  const auto since = [&](Date start) -> Outcome<AnnualVariance> {
    const Outcome<TotalVariance> accrued = returns_.Accrued(
        calendar_, start, last, false, has_today ? DayReturn(realized_) : std::nullopt);
    if (!accrued)
      return NoValue{Status::kWarmingUp, "closes are missing: give --history with a close column"};
    return accrued->Over(YearsOf(last - start));
  };
  RealizedPast past{.last_month = since(calendar_.SessionOnOrBefore(last - Days(kMonthDays)).date)};
  for (std::size_t i = 0; i < past.premia.size(); ++i) {
    const Date start = calendar_.SessionOnOrBefore(last - Days(StrikeLog::kDays[i])).date;
    std::optional<std::pair<Date, Points>> strike = strikes.Near(start, i);
    if (const Day* day = forecaster_.DayOn(start);
        !strike && i == 0 && day != nullptr && day->record.implied > 0)
      strike = {start,
                AnnualVariance{day->record.implied * calendar_.TradingDaysPerYear()}.points()};
    const Outcome<AnnualVariance> realized =
        strike ? since(strike->first)
               : NoValue{Status::kWarmingUp, "no swap that the engine saw struck has matured yet"};
    past.premia[i] =
        realized ? Outcome(VariancePremium(strike->second, realized->points())) : realized.why();
  }
  return past;
}

Outcome<Realized> SessionState::Measure(Time time) {
  return tracker_.Measure(time, forecaster_.CloseOn(previous_.date), entropy_.marks());
}

bool SessionState::Update(Time time, Time last_event) {
  if (time < valid_until_) return false;
  valid_until_ = CeilTo(time + 1ns, 1min);
  const bool closed = time >= session_.close;
  realized_ = Measure(time);
  forecast_ = forecaster_.At(session_, closed, realized_ ? &*realized_ : nullptr, implied_);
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
