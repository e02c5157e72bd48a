#include "engine/forecast/har.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace volmon {
namespace {

constexpr std::array<std::size_t, 3> kLags{1, 5, Har::kMonth};

// The 21-day fit on the S&P 500 from 2000 to March 2020, and that series' mean daily volatility.
constexpr RunningRegression::Terms kReference{0.00208018, 0.22145663, 0.32866957, 0.25035729};
constexpr double kReferenceVolatility = 0.0087957;

}  // namespace

Har::Har(int horizon_days) : horizon_(horizon_days) { recent_.reserve(kLags.back() + horizon_); }

double Har::Mean(std::size_t end, std::size_t count, std::optional<double> today) const {
  double sum = today.value_or(0);
  for (std::size_t i = end - (today ? count - 1 : count); i < end; ++i) sum += recent_[i];
  return sum / static_cast<double>(count);
}

RunningRegression::Terms Har::TermsAt(std::size_t end, std::optional<double> today) const {
  RunningRegression::Terms terms{1};
  for (std::size_t i = 0; i < kLags.size(); ++i)
    terms[i + 1] = std::sqrt(Mean(end, kLags[i], today));
  return terms;
}

void Har::AddDay(double variance) {
  const std::size_t row_days = kLags.back() + horizon_;
  if (recent_.size() == row_days) recent_.erase(recent_.begin());
  recent_.push_back(variance);
  volatility_sum_ += std::sqrt(variance);
  ++days_;
  if (recent_.size() < row_days) return;
  regression_.Add(TermsAt(kLags.back()), std::sqrt(Mean(row_days, horizon_)));
  if (regression_.rows() >= kMinRows) coefficients_ = regression_.Coefficients();
}

Outcome<HarForecast> Har::Forecast(std::optional<double> today) const {
  if (recent_.size() + (today ? 1 : 0) < kLags.back()) {
    return NoValue{Status::kWarmingUp, "the forecast needs 21 days of variance: give --history"};
  }
  if (!coefficients_ && horizon_ != kMonth) {
    return NoValue{Status::kWarmingUp, "a forecast at this horizon needs 500 days of history"};
  }
  RunningRegression::Terms coefficients = coefficients_.value_or(kReference);
  if (!coefficients_) coefficients[0] *= volatility_sum_ / days_ / kReferenceVolatility;
  const double fitted = Dot(coefficients, TermsAt(recent_.size(), today));
  if (!(fitted > 0)) return NoValue{Status::kNoFit, "the fitted volatility is not positive"};
  return HarForecast{.daily_volatility = fitted, .uses_reference_coefficients = !coefficients_};
}

std::optional<double> Har::TypicalDay() const {
  if (recent_.empty()) return std::nullopt;
  double sum = 0;
  for (const std::size_t lag : kLags) {
    sum += std::sqrt(Mean(recent_.size(), std::min(lag, recent_.size())));
  }
  return std::pow(sum / kLags.size(), 2);
}

}  // namespace volmon
