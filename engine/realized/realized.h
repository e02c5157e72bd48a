#pragma once

#include <optional>

namespace volmon {

// One session so far. Variances are of log returns and not annualised.
struct Realized {
  double five_minute = 0;
  double session = 0;
  std::optional<double> overnight;
  int dropped_prints = 0;

  // The part of the session that prices span, as fractions of its length.
  double covered_from = 0;
  double covered_to = 0;

  double day() const { return session + overnight.value_or(0); }
  bool starts_late() const { return covered_from > kSlack; }
  bool ends_early() const { return covered_to < 1 - kSlack; }
  bool nearly_whole() const { return !starts_late() && !ends_early(); }

  static constexpr double kSlack = 0.08;  // Half an hour of the US session.
};

}  // namespace volmon
