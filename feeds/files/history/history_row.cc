#include "feeds/files/history/history_row.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "market/splits.h"

namespace volmon {
namespace {

constexpr std::size_t kNeighbours = 21;
constexpr std::size_t kFewestNeighbours = 3;

// A mean day has about this multiple of the median session's variance, since variance is skewed and
// a range misses the night.
constexpr double kMeanOverMedianRange = 1.8;

constexpr double kSameWithin = 1e-5;

std::optional<double> TypicalOf(const RowSeries& rows, std::size_t first, std::size_t end) {
  if (end < first + kFewestNeighbours) return std::nullopt;
  std::vector<double> variances;
  variances.reserve(end - first);
  for (std::size_t i = first; i < end; ++i) {
    // Some files have only closes for years, and repeat each as its day's open, high and low.
    const bool has_no_range = rows[i]->day.from_range && rows[i]->high == rows[i]->low && i > 0;
    variances.push_back(has_no_range
                            ? std::pow(std::log(rows[i]->day.close / rows[i - 1]->day.close), 2)
                            : rows[i]->own_variance);
  }
  const double median = MedianOr(std::move(variances), 0);
  if (median == 0) return std::nullopt;
  return median * (rows[first]->day.from_range ? kMeanOverMedianRange : 1);
}

}  // namespace

double RangeVariance(const HistoryRow& row) {
  const double close = row.day.close;
  const double range =
      std::log(std::max({row.open, row.high, close}) / std::min({row.open, row.low, close}));
  return range * range / 2 - (2 * std::numbers::ln2 - 1) * std::pow(std::log(close / row.open), 2);
}

bool SayTheSame(const HistoryRow& a, const HistoryRow& b) {
  const auto agree = [](double x, double y) {
    return x == 0 || y == 0 || std::abs(x / y - 1) < kSameWithin;
  };
  return a.day.from_range == b.day.from_range && agree(a.open, b.open) && agree(a.high, b.high) &&
         agree(a.low, b.low) && agree(a.day.close, b.day.close) &&
         (a.day.from_range || agree(a.own_variance, b.own_variance));
}

Surroundings SurroundingsOf(const RowSeries& rows, std::size_t place) {
  const auto before = TypicalOf(rows, place - std::min(place, kNeighbours), place);
  const auto after = TypicalOf(rows, place + 1, std::min(place + 1 + kNeighbours, rows.size()));
  return {before.value_or(after.value_or(kAssumedDailyVariance)),
          after.value_or(before.value_or(kAssumedDailyVariance))};
}

bool IsOutlier(const HistoryRow& row, double typical_variance) {
  // A range has the night added to it, and is the noisier measure.
  constexpr double kStricterForColumn = 2;
  return IsOdd(row.day.variance * (row.day.from_range ? 1 : kStricterForColumn), typical_variance);
}

double MedianOr(std::vector<double> values, double fallback) {
  if (values.empty()) return fallback;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

}  // namespace volmon
