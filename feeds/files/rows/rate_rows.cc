#include "feeds/files/rows/rate_rows.h"

#include <algorithm>

#include "base/error.h"

namespace volmon {
namespace {

constexpr double kLowestPercent = -5;
constexpr double kHighestPercent = 50;

// Bills have yielded under 0.2% for years on end, but a note of five years never has for long.
constexpr int kLongYieldDays = 5 * 365;
constexpr double kLeastLongPercent = 0.18;

std::optional<double> ParsePercent(std::string_view cell, DecimalMark mark) {
  if (cell.ends_with('%')) cell = Trim(cell.substr(0, cell.size() - 1));
  return ParseNumber(cell, mark);
}

class RateRows : public RowDecoder {
 public:
  void Decode(Row& row, Record& record) override {
    const Date date = row.RequireWhen().stamp.date;
    std::vector<ParYield> yields;
    for (const auto& [days, column] : row.layout().columns.maturities) {
      const std::string_view cell = row.Text(column);
      if (IsMissing(cell)) continue;
      const std::optional<double> percent = ParsePercent(cell, row.layout().decimal);
      if (!percent) throw SkippedRow("unreadable yield", cell);
      if (*percent < kLowestPercent || *percent > kHighestPercent) {
        throw SkippedRow("a yield that cannot be in percent", cell);
      }
      yields.push_back({days, *percent / 100});
    }
    if (yields.empty()) throw SkippedRow("no yields", {}, SkippedRow::Kind::kNotWanted);
    record.curve.emplace(date, std::move(yields));
  }
};

}  // namespace

DecoderFactory PlanRateRows(const TableSample& sample, const Layout& layout, DataFile& file) {
  std::optional<double> highest;
  bool has_long_yield = false;
  for (const auto& [days, column] : layout.columns.maturities) {
    for (const std::string_view cell : sample.Column(column)) {
      const double percent = ParsePercent(cell, layout.decimal).value_or(0);
      highest = std::max(highest.value_or(percent), percent);
      has_long_yield = has_long_yield || days >= kLongYieldDays;
    }
  }
  if (has_long_yield && *highest > 0 && *highest < kLeastLongPercent) {
    throw Error(
        "the highest yield is {}, but yields must be in percent: write 5.3 for 5.3%, not 0.053",
        *highest);
  }
  file.notes.emplace_back("yields are read as percent a year");
  return [] { return std::make_unique<RateRows>(); };
}

}  // namespace volmon
