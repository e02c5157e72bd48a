#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/numerics/running_regression.h"
#include "market/outcome.h"

namespace volmon {

struct HarForecast {
  double daily_volatility = 0;  // The root of the mean daily variance over the horizon.
  bool uses_reference_coefficients = false;
};

// Corsi's heterogeneous autoregression, in the form of Schreindorfer and Sichert (2023, appendix
// B): the root of the mean variance over the next days, on the roots of its means over the last 1,
// 5 and 21. A row joins the regression only when its target is complete, so nothing looks ahead.
class Har {
 public:
  static constexpr int kMonth = 21;
  static constexpr std::size_t kTerms = 4;
  static constexpr std::size_t kMinRows = 500;

  explicit Har(int horizon_days = kMonth);

  void AddDay(double variance);

  // Forgets the recent days but not the fit, for when the series has a long hole.
  void BreakSeries() { recent_.clear(); }

  // The forecast at the last day's close or, given an estimate of today's variance, as of today.
  Outcome<HarForecast> Forecast(std::optional<double> today = std::nullopt) const;

  // A plain guess at the next day's variance, from the same three means. Nothing without a past.
  std::optional<double> TypicalDay() const;

  const RunningRegression& regression() const { return regression_; }

 private:
  // The mean of `count` days before position `end`, the last of them being `today` if given.
  double Mean(std::size_t end, std::size_t count, std::optional<double> today = {}) const;
  RunningRegression::Terms TermsAt(std::size_t end, std::optional<double> today = {}) const;

  std::size_t horizon_;
  std::vector<double> recent_;  // Just enough days for one row, oldest first.
  RunningRegression regression_{kTerms};
  std::optional<RunningRegression::Terms> coefficients_;
  double volatility_sum_ = 0;
  double days_ = 0;
};

}  // namespace volmon
