#pragma once

#include <array>

#include "engine/forecast/forecaster.h"
#include "engine/index/skew_index.h"
#include "engine/index/volatility_index.h"
#include "engine/realized/realized.h"
#include "proto/readings/reading.h"

namespace volmon {

// These write the fast lane's results as metrics.

void WriteRealized(const Outcome<Realized>& realized, const Calendar& calendar, Reading& reading);
void WriteForecast(const Outcome<Forecast>& forecast, Reading& reading);

// The indices of one book.
struct Indices {
  struct Tracked {
    Metric metric;
    IndexTracker tracker;
  };

  std::array<Tracked, 5> volatility{{{Metric::kIndex9d, IndexTracker(9)},
                                     {Metric::kIndex30d, IndexTracker(kMonthDays)},
                                     {Metric::kIndex93d, IndexTracker(93)},
                                     {Metric::kIndex184d, IndexTracker(184)},
                                     {Metric::kIndex366d, IndexTracker(366)}}};
  SkewTracker skew;
};

void WriteIndices(Book& book, Indices& indices, Reading& reading);

void WritePremium(const Value& index, const Outcome<Forecast>& forecast, Reading& reading);

}  // namespace volmon
