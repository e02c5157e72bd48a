#pragma once

#include <string>
#include <string_view>

#include "monitor/alerts/rule.h"

namespace volmon {

// The version of an alert's JSON.
inline constexpr int kAlertVersion = 1;

// A rule firing, or resolving, for one underlying or engine.
struct Alert {
  std::string id;  // Shared by a firing and its resolution, and the same live and in a replay.
  std::string rule;
  Metric metric{};
  Severity severity = Severity::kWarning;
  Symbol underlying;
  Time time;
  bool firing = true;
  double value = 0;  // The rule's measure, and the level that it passed.
  double level = 0;
  std::string message;

  bool operator==(const Alert&) const = default;
};

std::string AlertId(std::string_view rule, const Symbol& underlying, Time fired);

// One line of JSON, without its line break. docs/monitor.md shows it.
std::string AlertJson(const Alert& alert);

}  // namespace volmon
