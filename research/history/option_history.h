#pragma once

#include <map>
#include <optional>
#include <vector>

#include "engine/pipeline/engine_options.h"
#include "engine/surface/horizon.h"
#include "engine/surface/smile_quotes.h"
#include "engine/swaps/swap_curve.h"
#include "market/event_source.h"

namespace volmon {

using DailyValues = std::map<Date, double>;

// What the engine saw of an underlying at one day's close.
struct OptionDay {
  struct Smile {
    double years = 0;
    SmileQuotes quotes;
  };

  Date date;
  std::optional<double> spot;
  std::optional<Points> index;
  std::map<int, Points> indices;  // By kBenchmarkMonths.
  std::optional<SwapCurve> curve;
  std::optional<double> sigma;  // The forecast of monthly volatility.
  std::optional<HorizonDistribution> month;
  std::vector<Smile> smiles;
};

struct OptionHistory {
  Symbol underlying;
  std::vector<OptionDay> days;  // In order of date.
};

// What to work out for each day beyond the index.
enum class DayDetail : std::uint8_t { kNone, kMonthLaw, kWednesdaySmiles, kCurve, kMonthEndCurve };

// Whether the date is one of its month's last five.
inline bool IsNearMonthEnd(Date date) {
  return std::chrono::year_month_day{date + Days(5)}.day() <= std::chrono::day{5};
}

// Runs the events through an engine, and fits the days on all cores. Throws Error if the options
// are on several underlyings, or there are none.
OptionHistory CollectOptionHistory(EventSource& events, EngineOptions options, DayDetail detail);

}  // namespace volmon
