#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "engine/forecast/har_spec.h"
#include "market/event.h"

namespace volmon {

// Of forecasts made from 500 rows on, each with only the data then known.
struct OutOfSample {
  // Of volatility, against the mean volatility then known.
  double r_squared = 0;
  // The mean of v/f - ln(v/f) - 1 for variance v and its forecast f: zero at best.
  double qlike = 0;
  std::size_t forecasts = 0;
};

struct ForecastFit {
  HarSpec spec;
  std::vector<double> coefficients;  // The intercept, each lag, then the extra term.
  std::size_t rows = 0;
  double mean_squared_residual = 0;
  std::optional<OutOfSample> out_of_sample;
};

// Fits days that are in order of date. Variances are multiplied by `unit` first, which changes only
// the coefficients and the residual. Throws Error if the days are too few or do not vary.
ForecastFit FitForecast(std::span<const DailyRecord> days, const HarSpec& spec, double unit = 1);

// Every form with every extra term that the days allow, at the lags and horizon of `spec`, and the
// projection on the swap rate. They are scored on the days that all of them forecast.
std::vector<ForecastFit> CompareForecasts(std::span<const DailyRecord> days, const HarSpec& spec);

}  // namespace volmon
