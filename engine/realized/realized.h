#pragma once

#include <algorithm>
#include <optional>

#include "base/outcome.h"
#include "market/event.h"

namespace volmon {

// Measures that compare neighbouring returns, and so need a price in nearly every interval.
struct JumpMeasures {
  double bipower = 0;
  double med_rv = 0;
  double quarticity = 0;
  std::optional<double> statistic;
};

// The prices behind a session's measures, for holding them against the history.
struct SessionPrices {
  // These two are of the instrument that opened the session.
  double first = 0;
  std::optional<double> previous_close;
  Symbol first_instrument;

  double last = 0;
  Symbol last_instrument;

  // The largest log returns of one minute, both positive.
  double largest_rise = 0;
  double largest_fall = 0;
  double unconfirmed_move =
      0;  // The size of a last print's move, which no later print has borne out.
};

// One session so far. Variances are of log returns and not annualised.
struct Realized {
  double five_minute = 0;
  double session = 0;
  double downside = 0;  // The part of `five_minute` from falls.
  double kernel = 0;
  Outcome<JumpMeasures> jumps = NoValue{};
  double variance_leg = 0;
  std::optional<double> skew_leg;  // Nothing without option quotes.

  std::optional<double> overnight_return;
  double session_return = 0;  // From the first price to that of the last whole minute.
  int dropped_prints = 0;

  // An unclear night has no return, and the measures of an unclear session mean nothing.
  Doubt night_doubt = Doubt::kNone;
  Doubt session_doubt = Doubt::kNone;

  // The part of the session that prices span, as fractions of its length.
  double covered_from = 0;
  double covered_to = 0;

  double overnight() const { return overnight_return.value_or(0) * overnight_return.value_or(0); }
  double day() const { return session + overnight(); }
  Doubt doubt() const { return std::max(night_doubt, session_doubt); }
  bool starts_late() const { return covered_from > kSlack; }
  bool ends_early() const { return covered_to < 1 - kSlack; }
  bool nearly_whole() const { return !starts_late() && !ends_early(); }

  // The share of a session that prices may miss at either end: half an hour of the US session.
  static constexpr double kSlack = 0.08;
};

}  // namespace volmon
