#pragma once

#include <vector>

#include "research/history/market_history.h"
#include "research/inputs/data_sources.h"

namespace volmon {

// One underlying's past, from the history, the index file and the option files together.
struct FitData {
  Symbol underlying;
  EngineOptions options;
  std::vector<OptionDay> option_days;
  DailyValues closes;
  DailyValues index;
  IndexHistories indices;  // The index files alone.
};

enum class Closes : bool { kOptional, kRequired };

// What a fit or a study needs of its data.
struct DataNeeds {
  DayDetail detail = DayDetail::kNone;
  Closes closes = Closes::kRequired;
};

// Reads the sources, whose paths are files of option quotes. Throws UsageError unless there are
// some of those or an index file, and Error for what cannot be read.
FitData LoadFitData(const DataSources& sources, DataNeeds needs, const Feedback& feedback = {});

}  // namespace volmon
