#pragma once

#include <optional>
#include <string>

#include "monitor/alerts/rule.h"
#include "monitor/alerts/window.h"
#include "proto/readings/reading.h"

namespace volmon {

// What a rule saw when it fired or resolved.
struct Finding {
  Time time;
  double measure = 0;
  const Value& value;
  const Value& other;           // What a comparison holds the value against.
  std::optional<Sample> start;  // The window's first sample or, without a window, a recent one.
  double mean = 0;              // The window's mean, for a z-score or a percentile.
};

// A sentence that says what moved, from what to what, followed by the rule's note.
std::string FiringMessage(const Rule& rule, const Finding& finding);
std::string ResolvedMessage(const Rule& rule, const Finding& finding);

}  // namespace volmon
