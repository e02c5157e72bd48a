#include "engine/forecast/har.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/check.h"

namespace volmon {
namespace {

// The default model's fit on the S&P 500 from 2000 to March 2020, and that series' mean daily
// volatility.
constexpr RunningRegression::Terms kReference{0.00208018, 0.22145663, 0.32866957, 0.25035729};
constexpr double kReferenceVolatility = 0.0087957;

// A day on which prices did not move has no logarithm.
constexpr double kLeastVariance = 1e-9;

// The derivative of a form's function, at this variance, up to a constant factor.
double SlopeOf(HarForm form, double variance) {
  if (form == HarForm::kLevels) return 1;
  return form == HarForm::kRoots ? 1 / std::sqrt(variance) : 1 / variance;
}

constexpr auto kVariance = &DailyRecord::variance;

static_assert(HarSpec::kMaxLags + 2 <= RunningRegression::kMaxTerms);

}  // namespace

Har::Har(HarSpec spec)
    : spec_(std::move(spec)), has_reference_(spec_ == HarSpec{}), regression_(spec_.terms()) {
  VOLMON_CHECK(!spec_.lags.empty() && spec_.lags.size() <= HarSpec::kMaxLags && spec_.horizon > 0);
  recent_.reserve(longest_lag() + spec_.horizon);
}

double Har::InForm(double variance) const {
  if (spec_.form == HarForm::kLogs) return std::log(std::max(variance, kLeastVariance));
  return spec_.form == HarForm::kRoots ? std::sqrt(variance) : variance;
}

double Har::Mean(double DailyRecord::*measure, std::size_t end, std::size_t count,
                 const DailyRecord* today) const {
  double sum = today != nullptr ? today->*measure : 0;
  for (std::size_t i = end - (today != nullptr ? count - 1 : count); i < end; ++i)
    sum += recent_[i].*measure;
  return sum / static_cast<double>(count);
}

std::optional<Har::Terms> Har::TermsAt(std::size_t end, const DailyRecord* today) const {
  Terms terms{1};
  for (std::size_t i = 0; i < spec_.lags.size(); ++i)
    terms[i + 1] = InForm(Mean(kVariance, end, spec_.lags[i], today));
  if (spec_.extra == HarExtra::kNone) return terms;

  const std::size_t shortest = spec_.lags.front();
  const double variance = std::max(Mean(kVariance, end, shortest, today), kLeastVariance);
  const double measure = [&] {
    if (spec_.extra == HarExtra::kImplied) return Mean(&DailyRecord::implied, end, 1, today);
    const bool is_quarticity = spec_.extra == HarExtra::kQuarticity;
    return Mean(is_quarticity ? &DailyRecord::quarticity : &DailyRecord::downside, end, shortest,
                today);
  }();
  if (measure == 0) return std::nullopt;
  double& extra = terms[spec_.terms() - 1];
  extra = InForm(measure);
  if (spec_.extra == HarExtra::kSemivariance) terms[1] = InForm(std::max(variance - measure, 0.0));
  if (spec_.extra == HarExtra::kQuarticity) {
    // The lag times its standard error, which the delta method carries over to roots and logs.
    extra = terms[1] * std::sqrt(measure) * SlopeOf(spec_.form, variance);
  }
  return terms;
}

void Har::AddDay(const DailyRecord& day) {
  const std::size_t row_days = longest_lag() + spec_.horizon;
  if (recent_.size() == row_days) recent_.erase(recent_.begin());
  recent_.push_back(day);
  volatility_sum_ += std::sqrt(day.variance);
  ++days_;
  const std::optional<Terms> terms =
      recent_.size() == row_days ? TermsAt(longest_lag()) : std::nullopt;
  if (!terms) return;
  regression_.Add(*terms, InForm(Mean(kVariance, row_days, spec_.horizon)));
  if (regression_.rows() >= kMinRows) coefficients_ = regression_.Coefficients();
}

Outcome<HarForecast> Har::Forecast(const DailyRecord* today) const {
  if (recent_.size() + (today != nullptr ? 1 : 0) < longest_lag()) {
    return NoValue{Status::kWarmingUp,
                   has_reference_
                       ? "the forecast needs 21 days of variance: give --history"
                       : "the forecast needs as many days as its longest lag: give --history"};
  }
  const std::optional<Terms> terms = TermsAt(recent_.size(), today);
  if (!terms)
    return NoValue{Status::kWarmingUp, "the history lacks the measure that forecast.extra needs"};
  if (!coefficients_ && !has_reference_ && spec_.borrowed.empty()) {
    return NoValue{Status::kWarmingUp,
                   "this form of the forecast needs 500 days of history with all its terms"};
  }
  Terms coefficients = coefficients_.value_or(kReference);
  if (!coefficients_ && has_reference_)
    coefficients[0] *= volatility_sum_ / days_ / kReferenceVolatility;
  if (!coefficients_) std::ranges::copy(spec_.borrowed, coefficients.begin());
  double fitted = Dot(coefficients, *terms);
  // The mean of a lognormal lies above the exponential of its log's mean.
  if (spec_.form == HarForm::kLogs) {
    const double residual = coefficients_ ? regression_.MeanSquaredResidual(coefficients) : 0;
    fitted = std::exp(fitted + residual / 2);
  }
  if (!(fitted > 0)) return NoValue{Status::kNoFit, "the fitted variance is not positive"};
  return HarForecast{spec_.form == HarForm::kRoots ? fitted : std::sqrt(fitted),
                     !coefficients_ && has_reference_};
}

std::optional<double> Har::TypicalDay() const {
  constexpr std::array<std::size_t, 3> kSpans{1, 5, 21};
  if (recent_.empty()) return std::nullopt;
  double sum = 0;
  for (const std::size_t span : kSpans)
    sum += std::sqrt(Mean(kVariance, recent_.size(), std::min(span, recent_.size())));
  return std::pow(sum / kSpans.size(), 2);
}

}  // namespace volmon
