#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/outcome.h"
#include "engine/forecast/har_spec.h"
#include "engine/numerics/running_regression.h"
#include "market/event.h"

namespace volmon {

struct HarForecast {
  double daily_volatility = 0;  // The root of the mean daily variance over the horizon.
  bool uses_reference_coefficients = false;
};

// Corsi's heterogeneous autoregression: the mean variance over the next days, on its means over
// several spans of past days. A row joins the regression only when its target is complete, so
// nothing looks ahead.
class Har {
 public:
  static constexpr std::size_t kMinRows = 500;

  explicit Har(HarSpec spec);

  void AddDay(const DailyRecord& day);

  // Forgets the recent days but not the fit, for when the series has a long hole.
  void BreakSeries() { recent_.clear(); }

  // The forecast at the last day's close or, given an estimate of today, as of today.
  Outcome<HarForecast> Forecast(const DailyRecord* today = nullptr) const;

  // A plain guess at the next day's variance, from the last day, week and month. Nothing without a
  // past.
  std::optional<double> TypicalDay() const;

  const HarSpec& spec() const { return spec_; }
  const RunningRegression& regression() const { return regression_; }

 private:
  using Terms = RunningRegression::Terms;

  // The mean over `count` days before position `end`, the last of them being `today` if given.
  double Mean(double DailyRecord::*measure, std::size_t end, std::size_t count,
              const DailyRecord* today = nullptr) const;

  // The regressors of the days before position `end`. Nothing if the days lack the measure that the
  // extra term needs.
  std::optional<Terms> TermsAt(std::size_t end, const DailyRecord* today = nullptr) const;

  double InForm(double variance) const;
  std::size_t longest_lag() const { return spec_.lags.back(); }

  HarSpec spec_;
  bool has_reference_;
  std::vector<DailyRecord> recent_;  // Just enough days for one row, oldest first.
  RunningRegression regression_;
  std::optional<Terms> coefficients_;
  double volatility_sum_ = 0;
  double days_ = 0;
};

}  // namespace volmon
