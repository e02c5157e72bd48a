#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "monitor/desk/desk.h"

namespace volmon {

struct PastQuery {
  static constexpr std::size_t kMostValues = 500'000;

  Symbol underlying;
  std::set<Metric> metrics;
  Time from;
  Time to;

  // Without a resolution, the answer has what suits a chart, thinned to a few thousand times.
  std::optional<Resolution> resolution;
};

// A query for the metrics that the dashboard charts, over "today", "all", or a span such as "7d"
// that ends with the underlying's latest reading. Throws Error for anything else.
PastQuery QueryForLast(const Desk& desk, const Symbol& underlying, std::string_view last);

// The metrics side by side, and the alerts that fired meanwhile. docs/monitor.md shows it. Throws
// Error for more than kMostValues.
std::string PastJson(const Desk& desk, const PastQuery& query);

}  // namespace volmon
