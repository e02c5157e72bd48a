#pragma once

#include <optional>

#include "engine/numerics/regression.h"
#include "research/history/market_history.h"

namespace volmon {

// The checks of Dew-Becker, Giglio, Le and Rodriguez (2017, A.1): prices that are not kept up to
// date repeat, and their changes follow each other.
struct Freshness {
  double unchanged = 0;  // The share of days that repeat the day before.
  int longest_run = 0;   // Of such days.

  // Each log change on the one before.
  std::optional<Regression> daily;
  std::optional<Regression> monthly;
};

// The series has two days or more, and is positive.
Freshness FreshnessOf(const DailyValues& series);

// Ours less theirs, on the days that both have.
struct Agreement {
  Regression difference;  // Its mean.
  double mean_absolute = 0;
  double correlation = 0;
  double worst = 0;
  Date worst_day;
};

// Nothing with under 20 days in common.
std::optional<Agreement> Compare(const DailyValues& ours, const DailyValues& theirs);

}  // namespace volmon
