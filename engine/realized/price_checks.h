#pragma once

#include <optional>

#include "engine/realized/realized.h"
#include "market/splits.h"

namespace volmon {

// What the daily history says around one session.
struct KnownDays {
  double typical_variance = kAssumedDailyVariance;
  std::optional<double> previous_close;
  // The session's own close. It never enters a figure: it only shows whether the closes are on the
  // ticks' scale.
  std::optional<double> close;
  std::optional<GapVerdict> night;  // What the history has settled about the night before.

  // The latest close before the session, unless it is over a week old, and its age.
  std::optional<double> latest_close;
  std::chrono::days latest_age{0};
};

// Holds one underlying's prices against its history.
class PriceChecks {
 public:
  explicit PriceChecks(const Symbol& underlying);

  // Sets the overnight return, without any split, and the doubts about the night and the session.
  void Apply(const SessionPrices& prices, const KnownDays& known, bool closed,
             Realized& realized) const;

  // Whether the history's closes are plainly not this underlying's, or nothing if the prices do not
  // show.
  std::optional<bool> AreClosesForeign(const SessionPrices& prices, const Realized& realized,
                                       const KnownDays& known, bool closed) const;

  // The same, for a forward that options give.
  std::optional<bool> AreClosesForeign(double forward, const KnownDays& known, bool closed) const;

  // Whether an instrument is priced on the underlying's scale. A fund that stands in for it is not.
  bool IsOwnPrice(const Symbol& instrument) const;

  bool can_split() const { return can_split_; }

 private:
  GapVerdict JudgeNight(double last_close, double open, const KnownDays& known,
                        const Realized& realized) const;
  void AddNight(const SessionPrices& prices, const KnownDays& known, bool closed,
                Realized& realized) const;

  Symbol underlying_;
  bool can_split_;
  bool is_index_;
  bool is_volatility_;
};

}  // namespace volmon
