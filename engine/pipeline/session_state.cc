#include "engine/pipeline/session_state.h"

#include <algorithm>
#include <utility>

#include "engine/premia/variance_premium.h"

namespace volmon {

namespace {

// The log return from the last close, if the ticks show all of it.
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

SessionState::State SessionState::state() const {
  return {current_, tracker_.state(), forecaster_.state(), entropy_.state(), returns_.state()};
}

void SessionState::Restore(State state) {
  current_ = state.current;
  tracker_.Restore(std::move(state.tracker));
  forecaster_.Restore(std::move(state.forecaster));
  entropy_.Restore(std::move(state.entropy));
  returns_.Restore(std::move(state.returns));
}

void SessionState::AdvanceTo(Time time) {
  if (current_.next_open && time <= *current_.next_open) return;
  if (current_.next_open) {
    const Outcome<Realized> realized = Measure(current_.session.close);
    forecaster_.AddSession(current_.session.date, realized ? &*realized : nullptr,
                           std::exchange(current_.implied, 0));
    if (DayReturn(realized) && !realized->ends_early())
      returns_.AddReturnFromTicks(current_.session.date, *DayReturn(realized));
  }
  const Session opened = calendar_.LastOpened(time);
  tracker_.Open(opened, opened.open == current_.next_open);
  current_.session = opened;
  current_.previous = calendar_.SessionBefore(opened.date);
  current_.next_open = calendar_.SessionAfter(opened.date).open;
  current_.valid_until = kEarliestTime;
}

void SessionState::Add(Time time, const Tick& tick) {
  // A tick inside a minute shows at that minute's end, unless it rewrites what has been shown.
  const bool revises = tracker_.Add(time, tick);
  if (revises || (current_.session.Holds(time) &&
                  (!current_.realized || time <= current_.valid_until - 1min))) {
    current_.valid_until = kEarliestTime;
  }
}

void SessionState::Add(const DailyRecord& record) {
  forecaster_.AddHistory(record);
  if (record.close > 0) returns_.AddClose(record.date, record.close);
  current_.valid_until = kEarliestTime;
}

void SessionState::SetImplied(AnnualVariance implied) {
  current_.implied = implied.value / calendar_.TradingDaysPerYear();
  current_.valid_until = kEarliestTime;
}

FrozenPosition SessionState::Accrue(const Position& position, Time time) const {
  FrozenPosition frozen{position, ScheduleOf(position, calendar_, time)};
  const bool is_running = position.maturity >= current_.session.date;
  const Outcome<TotalVariance> accrued =
      returns_.Accrued(calendar_, calendar_.SessionOnOrBefore(position.start).date,
                       std::min(position.maturity, current_.session.date),
                       is_running && time < current_.session.close,
                       is_running ? DayReturn(current_.realized) : std::nullopt);
  if (accrued) {
    frozen.accrual.variance = *accrued;
  } else {
    frozen.fault = accrued.why();
  }
  return frozen;
}

RealizedPast SessionState::Past(const StrikeLog& strikes, Time time) const {
  const bool has_today = time >= current_.session.close &&
                         (forecaster_.CloseOn(current_.session.date) ||
                          (DayReturn(current_.realized) && !current_.realized->ends_early()));
  const Date last = has_today ? current_.session.date : current_.previous.date;
  const auto since = [&](Date start) -> Outcome<AnnualVariance> {
    const Outcome<TotalVariance> accrued = returns_.Accrued(
        calendar_, start, last, false, has_today ? DayReturn(current_.realized) : std::nullopt);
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
  return tracker_.Measure(time, forecaster_.CloseOn(current_.previous.date), entropy_.marks());
}

bool SessionState::Update(Time time, Time last_event) {
  if (time < current_.valid_until) return false;
  current_.valid_until = CeilTo(time + 1ns, 1min);
  const bool closed = time >= current_.session.close;
  current_.realized = Measure(time);
  current_.forecast =
      forecaster_.At(current_.session, closed, current_.realized ? &*current_.realized : nullptr,
                     current_.implied);
  if (current_.realized && !closed && IsStale(tracker_.last_tick(), last_event)) {
    current_.realized = NoValue{Status::kStale, "prices have stopped in trading hours"};
  }
  return true;
}

bool SessionState::IsStale(Time last_seen, Time now) const {
  const auto silence_in = [&](const Session& session) {
    return std::max(std::min(now, session.close) - std::max(last_seen, session.open), Duration{0});
  };
  return silence_in(current_.previous) + silence_in(current_.session) > stale_after_;
}

}  // namespace volmon
