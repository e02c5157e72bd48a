#include "feeds/files/rows/history_rows.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "base/error.h"
#include "feeds/files/rows/names.h"

namespace volmon {
namespace {

using enum Field;

// A return across a longer hole is not one night's.
constexpr std::chrono::days kLongestNight{7};

struct HistoryPlan {
  VarianceUnit unit = VarianceUnit::kDecimal;
  double quarticity_divisor = 1;
  std::map<std::pair<Symbol, Date>, double> closes;  // By instrument, for the overnight return.
};

// Garman and Klass (1980), without the overnight return.
double RangeVariance(const Row& row) {
  const double open = row.RequireNumber(kOpen);
  const double high = row.RequireNumber(kHigh);
  const double low = row.RequireNumber(kLow);
  const double close = row.RequireNumber(kClose);
  if (std::min({open, high, low, close}) <= 0) throw SkippedRow("zero or negative price");
  if (high < low) throw SkippedRow("the high is under the low");
  const double range = std::log(std::max({open, high, close}) / std::min({open, low, close}));
  return range * range / 2 - (2 * std::numbers::ln2 - 1) * std::pow(std::log(close / open), 2);
}

double DivisorOf(VarianceUnit unit, const Calendar& calendar) {
  if (unit == VarianceUnit::kAnnualised) return calendar.TradingDaysPerYear();
  return unit == VarianceUnit::kPercentSquared ? 1e4 : 1;
}

class HistoryRows : public RowDecoder {
 public:
  explicit HistoryRows(std::shared_ptr<const HistoryPlan> plan) : plan_(std::move(plan)) {}

  void Decode(Row& row, Record& record) override {
    const Names& names = names_.Read(row);
    const Calendar& calendar = row.layout().options->markets.Of(names.underlying).calendar;
    DailyRecord day{.date = row.RequireWhen().stamp.date,
                    .close = row.NumberOrNothing(kClose).value_or(0)};
    if (row.layout().columns.Has(kVariance)) {
      const double divisor = DivisorOf(plan_->unit, calendar);
      day.variance = row.RequireNumber(kVariance) / divisor;
      day.downside = std::max(row.NumberOrNothing(kDownside).value_or(0), 0.0) / divisor;
      day.quarticity = std::max(row.NumberOrNothing(kQuarticity).value_or(0), 0.0) /
                       (divisor * divisor * plan_->quarticity_divisor);
    } else {
      day.from_range = true;
      day.variance =
          RangeVariance(row) + Overnight(names.instrument, day.date, row.RequireNumber(kOpen));
    }
    record.events.push_back({calendar.HoursOn(day.date).close, names.underlying, day});
  }

 private:
  double Overnight(const Symbol& instrument, Date date, double open) const {
    const auto today = plan_->closes.lower_bound({instrument, date});
    if (today == plan_->closes.begin()) return 0;
    const auto& [key, close] = *std::prev(today);
    const bool is_last_night = key.first == instrument && date - key.second <= kLongestNight;
    return is_last_night ? std::pow(std::log(open / close), 2) : 0;
  }

  std::shared_ptr<const HistoryPlan> plan_;
  NameReader names_;
};

double MedianOr(std::vector<double> values, double fallback) {
  std::ranges::sort(values);
  return values.empty() ? fallback : values[values.size() / 2];
}

// A typical day's variance is about 1e-4 as a decimal, 0.02 annualised and 1 in percent squared.
// Annualised variance and daily volatility are too alike to guess between.
VarianceUnit UnitOf(double median) {
  constexpr double kLargestDecimal = 0.003;
  constexpr double kSmallestPercentSquared = 0.08;
  constexpr double kLargestPercentSquared = 40;
  if (median < kLargestDecimal) return VarianceUnit::kDecimal;
  if (median > kSmallestPercentSquared && median < kLargestPercentSquared)
    return VarianceUnit::kPercentSquared;
  throw Error(
      "a typical variance is {:.3g}, which fits no daily unit clearly: give --variance-unit "
      "decimal, percent-squared or annualised",
      median);
}

}  // namespace

DecoderFactory PlanHistoryRows(const std::shared_ptr<const Layout>& layout, DataFile& file) {
  const bool has_variance = layout->columns.Has(kVariance);
  const auto plan = std::make_shared<HistoryPlan>();
  std::vector<double> variances;
  std::vector<double> quarticity_ratios;
  NameReader names;
  for (Row row(*layout); row.Next();) {
    try {
      row.CheckShape();
      const double number = row.RequireNumber(has_variance ? kVariance : kClose);
      if (has_variance) variances.push_back(number);
      const double quarticity = row.NumberOrNothing(kQuarticity).value_or(0);
      if (quarticity > 0 && number > 0) quarticity_ratios.push_back(quarticity / (number * number));
      if (!has_variance && number > 0)
        plan->closes[{names.Read(row).instrument, row.RequireWhen().stamp.date}] = number;
    } catch (const SkippedRow&) {
      continue;  // It is reported when the file is read.
    }
  }
  file.lead = Days(1);
  if (has_variance) {
    const std::optional<VarianceUnit> given = layout->options->variance_unit;
    plan->unit = given ? *given : UnitOf(MedianOr(std::move(variances), 0));
    file.variance_unit = plan->unit;
    // Sources scale quarticity in many ways, but on a typical day it is about the variance squared.
    const double ratio = MedianOr(std::move(quarticity_ratios), 1);
    constexpr double kLeastRatio = 0.5;
    constexpr double kLargestRatio = 3;
    if (ratio < kLeastRatio || ratio > kLargestRatio) plan->quarticity_divisor = ratio;
    constexpr std::array kUnits{"as a decimal", "in percent squared", "annualised"};
    file.notes.push_back(fmt::format("'{}' is read as daily variance, {}",
                                     layout->ColumnName(*layout->columns[kVariance]),
                                     kUnits.at(static_cast<std::size_t>(plan->unit))));
  } else {
    file.notes.emplace_back(
        "daily variance is estimated from each day's range and overnight return");
  }
  return [plan] { return std::make_unique<HistoryRows>(plan); };
}

}  // namespace volmon
