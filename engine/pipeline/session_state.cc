#include "engine/pipeline/session_state.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/premia/variance_premium.h"

namespace volmon {

namespace {

constexpr std::string_view kForeignCloses =
    "the history's closes are far from this underlying's prices: it may be another's";

// The forward of the first expiry that has one.
std::optional<double> NearestForward(Book& book) {
  for (Expiry& expiry : book.expiries()) {
    if (!book.IsFresh(expiry)) continue;
    if (const auto strip = expiry.Evaluate(expiry.TermAt(*book.last_quote())))
      return strip->forward;
  }
  return std::nullopt;
}

// The log return from the last close, if the ticks show all of it.
std::optional<double> DayReturn(const Outcome<Realized>& realized) {
  if (!realized || !realized->overnight_return || realized->doubt() == Doubt::kUnclearMove)
    return std::nullopt;
  return *realized->overnight_return + realized->session_return;
}

}  // namespace

SessionState::SessionState(const Symbol& underlying, const EngineOptions& options)
    : calendar_(options.markets.Of(underlying).calendar),
      stale_after_(options.stale_after),
      checks_(underlying),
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

bool SessionState::IsAmended(Date date) const {
  const Day* day = forecaster_.DayOn(date);
  return day != nullptr && day->is_amended();
}

void SessionState::CloseSession() {
  const Date date = current_.session.date;
  const Checked checked = Measure(current_.session.close, Known());
  const Outcome<Realized>& realized = checked.realized;
  current_.closes_were_foreign = checked.closes_are_foreign.value_or(current_.closes_were_foreign);
  forecaster_.AddSession(date, realized ? &*realized : nullptr, std::exchange(current_.implied, 0));
  if (!realized || IsAmended(date)) return;
  if (realized->doubt() == Doubt::kUnclearMove) {
    returns_.AddReturnFromTicks(date, 0, Doubt::kUnclearMove);
  } else if (DayReturn(realized) && !realized->ends_early()) {
    returns_.AddReturnFromTicks(date, *DayReturn(realized), realized->doubt());
  }
}

void SessionState::AdvanceTo(Time time) {
  if (current_.next_open && time <= *current_.next_open) return;
  if (current_.next_open) CloseSession();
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
  if (record.amendment == Amendment::kNone && IsAmended(record.date)) return;
  DailyRecord day = record;
  // A file's reader has judged its own gaps. Those from a feed, or between two files, are left.
  const auto before =
      day.close > 0 && day.split == 0 ? returns_.CloseBefore(day.date) : std::nullopt;
  if (before && IsLargeGap(std::log(day.close / before->second))) {
    if (!checks_.can_split()) day.split = 1;
    JudgeCloses(before->second,
                VarianceOverHole(forecaster_.TypicalBefore(day.date), day.date - before->first),
                day);
    if (day.amendment == Amendment::kReplaced) day.variance = record.variance;
  }
  const bool is_split_alone =
      day.split > 0 && day.variance == 0 && day.close == 0 && day.amendment == Amendment::kNone;
  if (!is_split_alone) forecaster_.AddHistory(day);
  returns_.Add(day);
  current_.valid_until = kEarliestTime;
}

void SessionState::SetImplied(AnnualVariance implied) {
  current_.implied = implied.value / calendar_.TradingDaysPerYear();
  current_.valid_until = kEarliestTime;
}

std::optional<double> SessionState::TodaysReturn() const {
  return IsAmended(current_.session.date) ? std::nullopt : DayReturn(current_.realized);
}

Outcome<TotalVariance> SessionState::Accrued(Date start, Date last, bool last_is_open,
                                             bool with_today) const {
  return returns_.Accrued(calendar_, start, last, last_is_open,
                          with_today ? TodaysReturn() : std::nullopt);
}

std::string_view SessionState::CaveatOnReturns(Date start, Date last) const {
  if (current_.closes_are_foreign) return kForeignCloses;
  const Date today = current_.session.date;
  Doubt doubt = returns_.DoubtBetween(start, last);
  if (start < today && today <= last && current_.realized && !IsAmended(today))
    doubt = std::max(doubt, current_.realized->doubt());
  if (doubt == Doubt::kUnclearMove)
    return "today's move could be a split, a bad price or a crash, and is left out";
  if (doubt == Doubt::kOddMove) return "a day is counted that may hold a split or a bad price";
  return doubt == Doubt::kInferredSplit ? "a gap in the price is taken for a split" : "";
}

FrozenPosition SessionState::Accrue(const Position& position, Time time) const {
  FrozenPosition frozen{position, ScheduleOf(position, calendar_, time)};
  const bool is_running = position.maturity >= current_.session.date;
  const Date start = calendar_.SessionOnOrBefore(position.start).date;
  const Date last = std::min(position.maturity, current_.session.date);
  const Outcome<TotalVariance> accrued =
      Accrued(start, last, is_running && time < current_.session.close, is_running);
  frozen.caveat = CaveatOnReturns(start, last);
  if (accrued) {
    frozen.accrual.variance = *accrued;
  } else {
    frozen.fault = accrued.why();
  }
  return frozen;
}

RealizedPast SessionState::Past(const StrikeLog& strikes, Time time) const {
  const bool has_today =
      time >= current_.session.close && (forecaster_.CloseOn(current_.session.date) ||
                                         (TodaysReturn() && !current_.realized->ends_early()));
  const Date last = has_today ? current_.session.date : current_.previous.date;
  const auto since = [&](Date start) -> Outcome<AnnualVariance> {
    const Outcome<TotalVariance> accrued = Accrued(start, last, false, has_today);
    if (!accrued && accrued.why().status == Status::kNoFit) return accrued.why();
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
    past.caveats[i] = CaveatOnReturns(start, last);
    past.premia[i] =
        realized ? Outcome(VariancePremium(strike->second, realized->points())) : realized.why();
  }
  return past;
}

KnownDays SessionState::Known() const {
  const Date date = current_.session.date;
  const DailyReturns::Entry today = returns_.On(date);
  KnownDays known{.typical_variance = forecaster_.TypicalBefore(date),
                  .previous_close = forecaster_.CloseOn(current_.previous.date),
                  .close = today.close};
  if (today.split > 0) known.night = GapVerdict{today.split, today.close_doubt};
  if (const auto latest = returns_.CloseBefore(date);
      latest && date - latest->first <= kLongestNight) {
    known.latest_close = latest->second;
    known.latest_age = date - latest->first;
  }
  return known;
}

SessionState::Checked SessionState::Measure(Time time, const KnownDays& known) {
  Outcome<SessionTracker::Measured> measured = tracker_.Measure(time, entropy_.marks());
  if (!measured) return {measured.why()};
  auto& [realized, prices] = *measured;
  const bool closed = time >= current_.session.close;
  checks_.Apply(prices, known, closed, realized);
  return {realized, checks_.AreClosesForeign(prices, realized, known, closed),
          prices.previous_close && checks_.IsOwnPrice(prices.first_instrument)};
}

bool SessionState::Update(Time time, Time last_event, Book& book) {
  if (time < current_.valid_until) return false;
  current_.valid_until = CeilTo(time + 1ns, 1min);
  const bool closed = time >= current_.session.close;
  const KnownDays known = Known();
  Checked checked = Measure(time, known);
  current_.realized = checked.realized;
  if (!checked.closes_are_foreign && !checked.follows_ticks && known.latest_close &&
      book.last_quote() >= current_.session.open) {
    const std::optional<double> forward = NearestForward(book);
    if (forward > 0.0)
      checked.closes_are_foreign = checks_.AreClosesForeign(*forward, known, closed);
  }
  current_.closes_are_foreign = checked.closes_are_foreign.value_or(current_.closes_were_foreign);

  const Realized* realized = current_.realized ? &*current_.realized : nullptr;
  current_.forecast = forecaster_.At(current_.session, closed, realized, current_.implied);
  current_.own_horizon =
      forecaster_.own_horizon_is_month()
          ? current_.forecast
          : forecaster_.AtOwnHorizon(current_.session, closed, realized, current_.implied);
  for (Outcome<Forecast>* forecast : {&current_.forecast, &current_.own_horizon}) {
    if (*forecast && current_.closes_are_foreign) (*forecast)->caveat = kForeignCloses;
  }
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
