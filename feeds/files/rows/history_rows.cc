#include "feeds/files/rows/history_rows.h"

#include <algorithm>

#include <fmt/core.h>

#include "feeds/files/history/history_table.h"
#include "feeds/files/history/variance_unit.h"
#include "feeds/files/rows/names.h"
#include "feeds/files/rows/stated_splits.h"
#include "market/splits.h"

namespace volmon {
namespace {

using enum Field;

// Sources scale quarticity in many ways, but on a typical day it is about the variance squared. Its
// scale is changed if the median ratio of the two lies outside these bounds.
constexpr double kLeastQuarticityRatio = 0.5;
constexpr double kLargestQuarticityRatio = 3;

double PositiveOrZero(const Row& row, Field field) {
  return std::max(row.NumberOrNothing(field).value_or(0), 0.0);
}

// A variance is left in the file's unit.
void ReadCells(Row& row, NameReader& name_reader, HistoryRow& read) {
  row.CheckShape();
  const Names& names = name_reader.Read(row);
  read.underlying = names.underlying;
  read.instrument = names.instrument;
  DailyRecord& day = read.day;
  day.date = row.RequireWhen().stamp.date;
  day.split = SplitIn(row);
  read.adjusted_close = PositiveOrZero(row, kAdjustedClose);
  if (row.layout().columns.Has(kVariance)) {
    day.close = row.NumberOrNothing(kClose).value_or(0);
    day.variance = row.RequireNumber(kVariance);
    day.downside = PositiveOrZero(row, kDownside);
    day.quarticity = PositiveOrZero(row, kQuarticity);
    if (day.variance < 0) throw SkippedRow("negative or impossible variance");
    if (day.close < 0) throw SkippedRow("negative or impossible price");
    return;
  }
  read.open = row.RequireNumber(kOpen);
  read.high = row.RequireNumber(kHigh);
  read.low = row.RequireNumber(kLow);
  day.close = row.RequireNumber(kClose);
  read.volume = PositiveOrZero(row, kSize);
  if (std::min({read.open, read.high, read.low, day.close}) <= 0)
    throw SkippedRow("zero or negative price");
  if (read.high < read.low) throw SkippedRow("the high is under the low");
  day.from_range = true;
  day.variance = RangeVariance(read);
}

void ConvertVariances(const Layout& layout, std::vector<HistoryRow>& rows, DataFile& file) {
  std::vector<double> numbers;
  for (const HistoryRow& row : rows) {
    if (!row.fault) numbers.push_back(row.day.variance);
  }
  const VarianceScale scale = FindVarianceScale(std::move(numbers), layout.options->variance_unit);
  file.variance_unit = scale.unit;
  file.notes.push_back(fmt::format(
      "'{}' is read as {}", layout.ColumnName(*layout.columns[kVariance]), scale.Describe()));

  std::vector<double> ratios;
  for (HistoryRow& row : rows) {
    DailyRecord& day = row.day;
    const Calendar& calendar = layout.options->markets.Of(row.underlying).calendar;
    const double unit = scale.VarianceOf(1, calendar);
    day.variance = scale.VarianceOf(day.variance, calendar);
    day.downside = scale.VarianceOf(day.downside, calendar);
    day.quarticity *= unit * unit;
    if (day.quarticity > 0 && day.variance > 0)
      ratios.push_back(day.quarticity / (day.variance * day.variance));
  }
  const double ratio = MedianOr(std::move(ratios), 1);
  if (ratio >= kLeastQuarticityRatio && ratio <= kLargestQuarticityRatio) return;
  for (HistoryRow& row : rows) row.day.quarticity /= ratio;
}

class HistoryReader : public RecordReader {
 public:
  HistoryReader(std::shared_ptr<const HistoryTable> table,
                std::shared_ptr<const InputOptions> options)
      : table_(std::move(table)), options_(std::move(options)) {}

  bool Next(Record& record) override {
    if (given_ == table_->rows.size()) return false;
    const HistoryRow& row = table_->rows[given_];
    ++given_;
    if (row.fault) throw SkippedRow(*row.fault);
    const Calendar& calendar = options_->markets.Of(row.underlying).calendar;
    record.events.push_back({calendar.HoursOn(row.day.date).close, row.underlying, row.day});
    return true;
  }

  std::uint64_t line() const override { return given_ == 0 ? 0 : table_->rows[given_ - 1].line; }

 private:
  std::shared_ptr<const HistoryTable> table_;
  std::shared_ptr<const InputOptions> options_;
  std::size_t given_ = 0;
};

}  // namespace

void ReadHistoryRows(const Layout& layout, DataFile& file) {
  const auto table = std::make_shared<HistoryTable>();
  table->rows.reserve(file.times.rows());
  NameReader names;
  for (Row row(layout); row.Next();) {
    HistoryRow& read = table->rows.emplace_back(HistoryRow{.line = row.line()});
    try {
      ReadCells(row, names, read);
    } catch (const SkippedRow& fault) {
      read.fault = fault;
    }
  }
  if (layout.columns.Has(kVariance)) {
    ConvertVariances(layout, table->rows, file);
  } else {
    file.notes.emplace_back(
        "daily variance is estimated from each day's range and overnight return");
  }
  for (HistoryRow& row : table->rows) row.own_variance = row.day.variance;
  const HistoryUse use = layout.options->history_use;
  const bool is_volatility = file.ticker_in_name && IsVolatilityIndex(*file.ticker_in_name);
  table->Screen(use == HistoryUse::kHistory && is_volatility ? HistoryUse::kVolatility : use,
                file.notes);
  file.lead = Days(1);
  file.history = table;
  file.open = [table, options = layout.options] {
    return std::make_unique<HistoryReader>(table, options);
  };
}

}  // namespace volmon
