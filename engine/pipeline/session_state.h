#pragma once

#include <optional>

#include "engine/forecast/forecaster.h"
#include "engine/index/entropy_marker.h"
#include "engine/pipeline/engine_options.h"
#include "engine/pipeline/model_job.h"
#include "engine/premia/strike_log.h"
#include "engine/realized/price_checks.h"
#include "engine/realized/session_tracker.h"
#include "engine/swaps/daily_returns.h"

namespace volmon {

// Realized variance, the forecast and the daily returns of one underlying, carried from session to
// session.
class SessionState {
 public:
  // The session that has opened last, and its latest results.
  struct Current {
    Session session;
    Session previous;
    std::optional<Time> next_open;
    double implied = 0;  // As in DailyRecord.
    Outcome<Realized> realized = NoValue{};
    Outcome<Forecast> forecast = NoValue{};
    Outcome<Forecast> own_horizon = NoValue{};  // The forecast over the horizon of the settings.
    Time valid_until = kEarliestTime;           // When the results must be computed again.
    // Whether the history's closes are another underlying's: as of the last Update, and as the
    // sessions before this one showed.
    bool closes_are_foreign = false;
    bool closes_were_foreign = false;
  };

  struct State {
    Current current;
    SessionTracker::State tracker;
    Forecaster::State forecaster;
    EntropyMarker::State entropy;
    DailyReturns::State returns;
  };

  SessionState(const Symbol& underlying, const EngineOptions& options);

  // Closes the session and opens the next if `time` calls for it. Times never go back.
  void AdvanceTo(Time time);

  void Add(Time time, const Tick& tick);
  void Add(const DailyRecord& record);

  // Notes what realized measures need of the option book, through `time`, before the book changes.
  void Observe(Time time, Book& book) { entropy_.MarkThrough(time, current_.session, book); }

  // Today's one-month swap rate, for a forecast that uses it.
  void SetImplied(AnnualVariance implied);

  // Brings realized() and forecast() up to `time`; `last_event` is when the feed last spoke. They
  // move by the minute, so most calls do nothing and return false.
  bool Update(Time time, Time last_event, Book& book);

  // Makes the next Update compute its results again.
  void Invalidate() { current_.valid_until = kEarliestTime; }

  // Whether data last seen at `last_seen` has been absent too long, counting only trading hours.
  bool IsStale(Time last_seen, Time now) const;

  // The position as of the last Update, which was at `time`.
  FrozenPosition Accrue(const Position& position, Time time) const;

  // As of the last Update, which was at `time`.
  RealizedPast Past(const StrikeLog& strikes, Time time) const;

  const Session& session() const { return current_.session; }
  const Outcome<Realized>& realized() const { return current_.realized; }
  // The first forecast is over one month, and the second over the horizon of the settings.
  const Outcome<Forecast>& forecast() const { return current_.forecast; }
  const Outcome<Forecast>& own_horizon() const { return current_.own_horizon; }

  State state() const;
  void Restore(State state);

 private:
  struct Checked {
    Outcome<Realized> realized;
    std::optional<bool> closes_are_foreign;
    bool follows_ticks =
        false;  // Whether the underlying's own ticks reach back to the last session.
  };

  KnownDays Known() const;
  Checked Measure(Time time, const KnownDays& known);
  void CloseSession();
  bool IsAmended(Date date) const;
  std::optional<double> TodaysReturn() const;
  Outcome<TotalVariance> Accrued(Date start, Date last, bool last_is_open, bool with_today) const;
  std::string_view CaveatOnReturns(Date start, Date last) const;

  Calendar calendar_;
  Duration stale_after_;
  Current current_;
  SessionTracker tracker_;
  PriceChecks checks_;
  Forecaster forecaster_;
  EntropyMarker entropy_;
  DailyReturns returns_;
};

}  // namespace volmon
