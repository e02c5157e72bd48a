#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "market/event.h"

namespace volmon {

struct ForecastFit {
  std::vector<double> coefficients;  // The intercept, then the 1, 5 and 21-day terms.
  std::size_t rows = 0;

  // Of forecasts made from 500 rows on with the data then known, against the mean target then
  // known.
  std::optional<double> out_of_sample_r2;
  std::size_t out_of_sample_rows = 0;
};

// Fits HAR to days in order of date. Throws Error if they are too few or do not vary.
ForecastFit FitForecast(std::span<const DailyRecord> days, int horizon_days);

}  // namespace volmon
