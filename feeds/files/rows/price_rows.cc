#include "feeds/files/rows/price_rows.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "base/error.h"
#include "feeds/files/rows/names.h"
#include "feeds/files/rows/scales.h"
#include "feeds/files/rows/stated_splits.h"
#include "market/bar.h"

namespace volmon {
namespace {

using enum Field;

// A column is no price series if over one step in kStepsPerLeap moves by this factor, in a sample
// of at least kLeastSteps.
constexpr double kLeap = 1.25;
constexpr std::size_t kStepsPerLeap = 4;
constexpr std::size_t kLeastSteps = 20;

struct PricePlan {
  double price_divisor = 1;
  bool rename = false;
  Duration bar_length{0};
  Duration lead{0};  // From a bar's start to its stamp.
};

class PriceRows : public RowDecoder {
 public:
  explicit PriceRows(const PricePlan& plan) : plan_(plan) {}

  void Decode(Row& row, Record& record) override {
    const Layout& layout = row.layout();
    const Time time = row.RequireWhen().time;
    const Names& names = names_.Read(row);
    const Symbol& underlying = plan_.rename ? layout.underlying : names.underlying;
    const double size = std::abs(row.NumberOrNothing(kSize).value_or(0));
    if (layout.contents == Contents::kBars) {
      if (IsMissing(row.Text(kClose)) && IsMissing(row.Text(kOpen))) {
        throw SkippedRow("an empty bar", {}, SkippedRow::Kind::kNotWanted);
      }
      Bar bar{
          time - plan_.lead, time - plan_.lead + plan_.bar_length, {}, Price(row, kClose), size};
      if (!IsMissing(row.Text(kOpen))) bar.open = Price(row, kOpen);
      if (layout.columns.Has(kSplit) || layout.columns.Has(kAdjustedClose)) {
        const Date date = layout.options->markets.Of(underlying).calendar.zone.DateOf(bar.start);
        if (const auto split = splits_.Find(row, underlying, date, row.RequireNumber(kClose)))
          record.events.push_back({bar.start + 1ns, underlying, *split});
      }
      AddTicks(bar, underlying, names.instrument, record.events);
    } else {
      const double price = layout.columns.Has(kPrice) ? Price(row, kPrice) : Mid(row);
      record.events.push_back({time, underlying, Tick{names.instrument, price, size}});
    }
  }

 private:
  double Price(const Row& row, Field field) const {
    const double price = row.RequireNumber(field) / plan_.price_divisor;
    if (price <= 0)
      throw SkippedRow(fmt::format("zero or negative {}", InfoOf(field).name), row.Text(field));
    return price;
  }

  double Mid(const Row& row) const {
    const double bid = Price(row, kBid);
    const double ask = Price(row, kAsk);
    if (bid > ask) throw SkippedRow("crossed quote", fmt::format("bid {}, ask {}", bid, ask));
    return (bid + ask) / 2;
  }

  PricePlan plan_;
  NameReader names_;
  BarSplits splits_;
};

// Option quotes that have lost their symbols, or a wrong column, would otherwise pass for prices.
void RequireSteadyPrices(const TableSample& sample, const Layout& layout) {
  const Columns& columns = layout.columns;
  if (columns.Has(kSymbol) || columns.Has(kUnderlying)) return;
  const Field quoted_or_closing = columns.Has(kAsk) ? kAsk : kClose;
  const std::size_t column = *columns[columns.Has(kPrice) ? kPrice : quoted_or_closing];
  std::size_t steps = 0;
  std::size_t leaps = 0;
  double last = 0;
  for (const std::string_view cell : sample.Column(column)) {
    const double price = ParseNumber(cell, layout.decimal).value_or(0);
    if (price <= 0) continue;
    steps += last > 0 ? 1 : 0;
    leaps += last > 0 && std::max(price / last, last / price) > kLeap ? 1 : 0;
    last = price;
  }
  if (steps >= kLeastSteps && kStepsPerLeap * leaps > steps) {
    throw Error(
        "'{}' leaps from row to row, so it is not the price of one instrument: is a column of "
        "symbols missing? --columns can map one",
        layout.ColumnName(column));
  }
}

}  // namespace

DecoderFactory PlanPriceRows(const TableSample& sample, const std::shared_ptr<const Layout>& layout,
                             bool rename, DataFile& file) {
  RequireSteadyPrices(sample, *layout);
  PricePlan plan{.price_divisor = FindScales(sample, *layout).price_divisor, .rename = rename};
  if (layout->contents == Contents::kBars) {
    const bool at_end = layout->options->bar_stamp == BarStamp::kEnd;
    plan.bar_length = file.times.UsualStep().value_or(1min);
    file.lead = plan.lead = at_end ? plan.bar_length : 0s;
    file.notes.push_back(fmt::format("bars of {}, stamped at their {}",
                                     FormatDuration(plan.bar_length),
                                     at_end ? "end" : "start (--bar-stamp end changes that)"));
  }
  return [plan] { return std::make_unique<PriceRows>(plan); };
}

}  // namespace volmon
