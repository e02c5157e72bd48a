#include "feeds/files/history/variance_unit.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "base/error.h"

namespace volmon {
namespace {

// A typical day's variance is about 1e-4 as a decimal, 0.02 annualised and 1 in percent squared.
// Annualised variance and daily volatility are too alike to guess between.
constexpr double kLargestDecimal = 0.003;
constexpr double kSmallestPercentSquared = 0.08;
constexpr double kLargestPercentSquared = 40;

// A typical volatility is about 0.01 or 1% for a day, and 0.15 or 15 points for a year.
constexpr double kLargestDailyDecimal = 0.15;
constexpr double kSmallestYearlyDecimal = 0.04;
constexpr double kLargestYearlyDecimal = 3;

// The median of a squared standard normal.
constexpr double kMedianSquare = 0.455;

// The bounds on the median variance over the one that the closes show. A variance that leaves out
// the night is about half of that, and a week's is five times it.
constexpr double kLeastOverCloses = 0.2;
constexpr double kMostOverCloses = 3.5;
constexpr std::size_t kFewestReturns = 100;

// Closes that move less than this are placeholders, and show nothing.
constexpr double kLeastVarianceOfCloses = 4e-6;

// Yearly volatility in points overlaps the daily variance of a wild asset in percent squared, but
// it varies less. The S&P 500's upper quartile is about 2 times its lower in the one, and 4.5 in
// the other.
constexpr double kSmallestPoints = 6;
constexpr double kWidestQuartilesOfVolatility = 2.5;

bool VariesLikeVolatility(std::vector<double> numbers) {
  std::ranges::sort(numbers);
  return numbers[3 * numbers.size() / 4] <
         kWidestQuartilesOfVolatility * numbers[numbers.size() / 4];
}

}  // namespace

double VarianceScale::VarianceOf(double number, const Calendar& calendar) const {
  if (IsVolatility(unit)) number *= std::abs(number);
  if (is_percent || unit == VarianceUnit::kPercentSquared) number /= 1e4;
  const bool is_yearly = unit == VarianceUnit::kAnnualised || unit == VarianceUnit::kVolatility;
  return is_yearly ? number / calendar.TradingDaysPerYear() : number;
}

std::string VarianceScale::Describe() const {
  if (IsVolatility(unit)) {
    return fmt::format("{} volatility, {}",
                       unit == VarianceUnit::kVolatility ? "annualised" : "daily",
                       is_percent ? "in percent" : "as a decimal");
  }
  if (unit == VarianceUnit::kAnnualised) return "daily variance, annualised";
  return unit == VarianceUnit::kDecimal ? "daily variance, as a decimal"
                                        : "daily variance, in percent squared";
}

VarianceScale FindVarianceScale(std::vector<double> numbers, std::optional<VarianceUnit> given) {
  const double median = MedianOr(numbers, 0);
  if (given == VarianceUnit::kVolatility && median < kSmallestYearlyDecimal)
    return {VarianceUnit::kDailyVolatility};
  if (given == VarianceUnit::kVolatility) return {*given, median > kLargestYearlyDecimal};
  if (given == VarianceUnit::kDailyVolatility) return {*given, median > kLargestDailyDecimal};
  if (given) return {*given};
  if (median < kLargestDecimal) return {VarianceUnit::kDecimal};
  const bool may_be_points = median > kSmallestPoints && VariesLikeVolatility(std::move(numbers));
  if (median > kSmallestPercentSquared && median < kLargestPercentSquared && !may_be_points)
    return {VarianceUnit::kPercentSquared};
  throw Error(
      "a typical variance is {:.3g}, which fits no daily unit clearly: give --variance-unit "
      "decimal, percent-squared, annualised, volatility or daily-volatility",
      median);
}

void RequireVariancesToFitCloses(const RowSeries& rows) {
  std::vector<double> variances;
  std::vector<double> squares;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i]->day.close == 0 || rows[i - 1]->day.close == 0) continue;
    variances.push_back(rows[i]->own_variance);
    squares.push_back(std::pow(std::log(rows[i]->day.close / rows[i - 1]->day.close), 2));
  }
  if (squares.size() < kFewestReturns) return;
  const double of_closes = MedianOr(std::move(squares), 0) / kMedianSquare;
  if (of_closes < kLeastVarianceOfCloses) return;
  const double ratio = MedianOr(std::move(variances), 0) / of_closes;
  if (ratio > kLeastOverCloses && ratio < kMostOverCloses) return;
  throw Error(
      "its variances are {:.2g} times what its closes show, so they are not one day's, or are in "
      "another unit: give --variance-unit, or a variance for each day",
      ratio);
}

}  // namespace volmon
