#pragma once

#include <optional>
#include <string>
#include <vector>

#include "monitor/desk/desk.h"

namespace volmon {

// What a live monitor knows of itself, beside its desk.
struct ServiceState {
  struct Part {
    std::string name;  // A sink, the database, or the rules.
    std::size_t queued = 0;
    std::string fault;
  };

  std::vector<Part> parts;
};

// All that the dashboard shows of one underlying now, as dashboard/types.ts describes it. The
// underlying is empty while there is none.
std::string ViewJson(const Desk& desk, const Symbol& underlying, const ServiceState& state);

// Every underlying's view and past.
std::string ReportJson(const Desk& desk);

// {"underlying": "SPX", "time": ..., "curves": {"q.density": {"x": [...], "y": [...]}}, "tables":
// {...}}
std::string CurvesJson(const Desk& desk, const Symbol& underlying);

// The alerts that are firing, and then up to `limit` that have resolved; of each, the newest first.
std::string AlertsJson(const Desk& desk, const std::optional<Symbol>& underlying, int limit);

}  // namespace volmon
