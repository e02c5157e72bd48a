#pragma once

#include <string>
#include <vector>

#include "engine/pipeline/engine_options.h"
#include "feeds/files/input_options.h"
#include "research/history/option_history.h"
#include "research/inputs/feedback.h"

namespace volmon {

// The files that an engine reads before its first event.
struct ReferenceData {
  std::vector<std::string> history;      // Each a path, or NAME=path.
  std::vector<std::string> corrections;  // Each NAME=path, with days that replace all others.
  std::vector<std::string> struck_out;   // Each NAME=DATE.
  std::vector<std::string> rates;
  std::vector<std::string> index;  // Each a path, or MONTHSm=path.

  // The index files by their months.
  std::map<int, std::string> IndexPaths() const;

  // Of `input`, only what concerns notation applies: a replay's dates must not cut its history.
  void LoadInto(EngineOptions& engine, const InputOptions& input, const Feedback& feedback) const;
};

// The closes of a daily volatility index, in points.
DailyValues ReadIndexCloses(const std::string& path, const InputOptions& input,
                            const Feedback& feedback);

// Gives each day the close of a daily volatility index, such as Cboe's history of its 30-day one.
void AddImplied(const std::string& index_path, const InputOptions& input, const Calendar& calendar,
                std::vector<DailyRecord>& days, const Feedback& feedback);

}  // namespace volmon
