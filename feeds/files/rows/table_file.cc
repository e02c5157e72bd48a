#include "feeds/files/rows/table_file.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/error.h"
#include "feeds/files/layout/notation.h"
#include "feeds/files/rows/history_rows.h"
#include "feeds/files/rows/names.h"
#include "feeds/files/rows/option_rows.h"
#include "feeds/files/rows/price_rows.h"
#include "feeds/files/rows/rate_rows.h"
#include "feeds/files/rows/table_facts.h"
#include "feeds/files/rows/table_reader.h"

namespace volmon {
namespace {

using enum Field;

// Rows this far apart are days, even where a change of the clocks shortens one.
constexpr Duration kLeastDailyStep = 20h;

// Reads every row's stamp. With --underlying, it also returns the first two underlyings that rows
// of prices name.
std::set<Symbol> Survey(Layout& layout, TimeSurvey& times, StretchFinder& stretches) {
  const bool wants_names = layout.options->underlying && layout.contents != Contents::kOptions;
  std::size_t wanted = 1;
  for (const Field field :
       {kTime, kDate, wants_names ? kSymbol : kTime, wants_names ? kUnderlying : kTime}) {
    wanted = std::max(wanted, layout.columns[field].value_or(0) + 1);
  }
  std::set<Symbol> underlyings;
  NameReader names;
  bool has_clock = false;
  bool lacks_zone = false;
  Row row(layout);
  for (CsvReader::Place start; row.Next(wanted); start = row.next()) {
    const std::optional<Row::When>& when = row.TryWhen();
    times.Add(when ? std::optional(when->time) : std::nullopt);
    if (!when) continue;
    stretches.Add(start, when->time);
    has_clock = has_clock || when->stamp.time_of_day.value_or(0h) != 0h;
    lacks_zone = lacks_zone || !when->stamp.names_zone();
    try {
      if (wants_names && underlyings.size() < 2) underlyings.insert(names.Read(row).underlying);
    } catch (const SkippedRow&) {
      continue;  // It is reported when the file is read.
    }
  }
  layout.stamps_are_dates = times.first() && !has_clock;
  layout.stamps_name_zone = !lacks_zone;
  return underlyings;
}

// Bars of a day are history. Prices with only a date can be nothing.
void ClassifyDaily(Layout& layout, const TimeSurvey& times) {
  const bool is_daily = layout.stamps_are_dates || times.UsualStep() >= kLeastDailyStep;
  if (layout.contents == Contents::kHistory && !is_daily && times.UsualStep()) {
    throw Error("it has a variance column, but its rows are not days");
  }
  if (layout.contents != Contents::kBars && layout.contents != Contents::kPrices) return;
  const Columns& columns = layout.columns;
  if (is_daily && columns.Has(kOpen) && columns.Has(kHigh) && columns.Has(kLow)) {
    layout.contents = Contents::kHistory;
  } else if (layout.stamps_are_dates) {
    throw Error(
        "it has one price a day, which gives no variance: prices need a time of day, and a "
        "daily history needs a variance, or open, high, low and close");
  }
}

}  // namespace

DataFile ExamineTable(const Blob& blob, const std::shared_ptr<const InputOptions>& options) {
  const TableSample sample = FindTable(blob, *options);
  const auto layout = std::make_shared<Layout>(Recognise(sample, options));
  FindNotation(*layout);
  const bool is_named = ChooseDefaultNames(sample, *layout);

  DataFile file;
  StretchFinder finder;
  const std::set<Symbol> underlyings = Survey(*layout, file.times, finder);
  ClassifyDaily(*layout, file.times);
  file.contents = layout->contents;
  if (layout->table.from_json) file.position_unit = "record";
  DescribeTable(*layout, is_named, file);

  if (file.contents == Contents::kHistory) {
    ReadHistoryRows(*layout, file);
    return file;
  }

  DecoderFactory make_decoder;
  if (file.contents == Contents::kOptions) {
    make_decoder = PlanOptionRows(sample, layout, file);
  } else if (file.contents == Contents::kRates) {
    make_decoder = PlanRateRows(sample, *layout, file);
  } else {
    // Asking for SPX from a file of nothing but SPY can only mean that the one stands for the
    // other.
    const bool rename = underlyings.size() == 1 && !underlyings.contains(layout->underlying);
    if (rename) {
      file.notes.push_back(fmt::format("prices of {} stand in for {}", underlyings.begin()->view(),
                                       layout->underlying.view()));
    }
    make_decoder = PlanPriceRows(sample, layout, rename, file);
  }
  std::vector<Stretch> stretches;
  // A step in the adjusted closes shows only from one row to the next, so those are read in one
  // pass.
  if (file.times.order() == RowOrder::kOldestFirst && file.contents != Contents::kRates &&
      !layout->columns.Has(Field::kAdjustedClose))
    stretches = finder.Finish(layout->table);
  file.open = [layout, make_decoder, stretches] {
    return ReadTable(layout, make_decoder, stretches);
  };
  return file;
}

}  // namespace volmon
