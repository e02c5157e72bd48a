#include "feeds/files/rows/stated_splits.h"

#include <algorithm>
#include <utility>

#include "market/splits.h"

namespace volmon {

double SplitIn(const Row& row) {
  if (!row.layout().columns.Has(Field::kSplit)) return 0;
  const std::string_view cell = row.Text(Field::kSplit);
  if (IsMissing(cell)) return 1;
  if (const std::optional<double> split = row.NumberOrNothing(Field::kSplit))
    return *split > 0 ? *split : 1;
  constexpr std::string_view kBetween = ":/- for";
  const std::size_t mark = std::min(cell.find_first_of(kBetween), cell.size());
  const std::size_t rest = std::min(cell.find_first_not_of(kBetween, mark), cell.size());
  const double after = ParseNumber(cell.substr(0, mark), row.layout().decimal).value_or(0);
  const double before = ParseNumber(cell.substr(rest), row.layout().decimal).value_or(0);
  return after > 0 && before > 0 ? after / before : 0;
}

std::optional<DailyRecord> BarSplits::Find(const Row& row, const Symbol& underlying, Date date,
                                           double close) {
  const double stated = SplitIn(row);
  if (stated > 0 && stated != 1) return DailyRecord{.date = date, .split = stated};

  const double adjusted = row.NumberOrNothing(Field::kAdjustedClose).value_or(0);
  if (!(adjusted > 0)) return std::nullopt;
  const Adjustment now{date, adjusted / close};
  const Adjustment before = std::exchange(last_[underlying], now);
  if (before.ratio == 0 || before.date == date) return std::nullopt;
  const auto [earlier, later] = std::ranges::minmax({before, now}, {}, &Adjustment::date);
  const double step = later.ratio / earlier.ratio;
  if (std::max(step, 1 / step) <= kLeastAdjustment) return std::nullopt;
  return DailyRecord{.date = later.date, .split = step};
}

}  // namespace volmon
