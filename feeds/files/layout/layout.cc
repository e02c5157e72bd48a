#include "feeds/files/layout/layout.h"

#include <algorithm>
#include <initializer_list>

#include "base/text.h"
#include "feeds/files/layout/missing_columns.h"

namespace volmon {
namespace {

using enum Field;

void Keep(Columns& columns, std::initializer_list<Field> wanted) {
  for (const FieldInfo& info : AllFields()) {
    const bool is_general = info.field >= kTime && info.field <= kUnderlying;
    if (!is_general && std::ranges::find(wanted, info.field) == wanted.end())
      columns[info.field].reset();
  }
}

// A title that gives a date and a time is better than one with a date alone.
std::optional<Stamp> StampInTitles(const Cells& titles, DateOrder order) {
  std::optional<Stamp> best;
  for (const std::string& title : titles) {
    if (ParseNumber(title, DecimalMark::kPoint) || ParseNumber(title, DecimalMark::kComma))
      continue;
    const std::optional<Stamp> stamp = ParseStamp(title, order);
    if (stamp && stamp->time_of_day) return stamp;
    if (!best) best = stamp;
  }
  return best;
}

std::vector<Field> NeedsOfOptions(Layout& layout) {
  Columns& columns = layout.columns;
  const bool paired = layout.side_by_side();
  std::vector<Field> needs;
  if (paired) {
    Keep(columns, {kExpiry, kRoot, kStrike, kAmFlag, kCallSymbol, kCallBid, kCallAsk, kPutSymbol,
                   kPutBid, kPutAsk, kUnderlyingPrice, kUnderlyingBid, kUnderlyingAsk});
    needs = {kCallBid, kCallAsk, kPutBid, kPutAsk};
  } else {
    const bool mids_only = columns.Has(kMid) && !columns.Has(kBid) && !columns.Has(kAsk);
    Keep(columns, {kExpiry, kRoot, kStrike, kRight, kAmFlag, kBid, kAsk, mids_only ? kMid : kBid,
                   kUnderlyingPrice, kUnderlyingBid, kUnderlyingAsk});
    if (!mids_only) needs = {kBid, kAsk};
  }
  if (!columns.symbols_are_options) {
    needs.insert(needs.end(), {kExpiry, kStrike});
    if (!paired) needs.push_back(kRight);
  }
  return needs;
}

// Sets the contents, drops the columns that they do not use, and returns those they need.
std::vector<Field> Classify(Layout& layout) {
  Columns& columns = layout.columns;
  const bool has_quotes = columns.Has(kBid) || columns.Has(kAsk);
  if (columns.symbols_are_options || columns.Has(kStrike) || layout.side_by_side() ||
      (columns.Has(kRight) && columns.Has(kExpiry))) {
    layout.contents = Contents::kOptions;
    return NeedsOfOptions(layout);
  }
  if (columns.Has(kVariance)) {
    layout.contents = Contents::kHistory;
    Keep(columns, {kVariance, kDownside, kQuarticity, kClose, kAdjustedClose, kSplit});
    return {};
  }
  if (!columns.maturities.empty() && !columns.Has(kClose) && !columns.Has(kPrice)) {
    layout.contents = Contents::kRates;
    Keep(columns, {});
    return {};
  }
  if (columns.Has(kOpen) || (columns.Has(kClose) && !columns.Has(kPrice) && !has_quotes)) {
    layout.contents = Contents::kBars;
    if (!columns.Has(kClose)) columns[kClose] = columns[kPrice];
    Keep(columns, {kOpen, kHigh, kLow, kClose, kAdjustedClose, kSplit, kSize});
    return {kClose};
  }
  layout.contents = Contents::kPrices;
  if (has_quotes && (!columns.Has(kPrice) || layout.vendor->price_is_an_order)) {
    Keep(columns, {kBid, kAsk});
    return {kBid, kAsk};
  }
  if (!columns.Has(kPrice)) columns[kPrice] = columns[kMid];
  Keep(columns, {kPrice, kSize});
  return {kPrice};
}

bool HeaderSaysUtc(const Layout& layout) {
  const auto column = layout.columns.Has(kTime) ? layout.columns[kTime] : layout.columns[kDate];
  const std::string name = column ? Lowercase(layout.ColumnName(*column)) : "";
  return name.find("utc") != std::string::npos || name.find("gmt") != std::string::npos;
}

}  // namespace

std::string Layout::ColumnName(std::size_t column) const {
  const bool is_named = column < table.header.size() && !table.header[column].empty();
  return is_named ? Printable(table.header[column], 60) : "column " + std::to_string(column + 1);
}

Layout Recognise(const TableSample& sample, const std::shared_ptr<const InputOptions>& options) {
  Layout layout{.options = options,
                .table = sample.table,
                .columns = FindColumns(sample, *options),
                .vendor = &VendorOf(HeaderKeys(sample.table))};
  const Columns found = layout.columns;
  std::vector<Field> missing = Classify(layout);
  std::erase_if(missing, [&](Field field) { return layout.columns.Has(field); });
  if (!layout.columns.Has(kTime) && !layout.columns.Has(kDate)) {
    if (layout.contents == Contents::kOptions) {
      layout.fixed_stamp =
          options->at ? options->at : StampInTitles(sample.titles, options->date_order);
    }
    if (!layout.fixed_stamp) missing.insert(missing.begin(), kTime);
  }
  if (!missing.empty()) ThrowMissingColumns(sample, found, layout.contents, missing);

  // What the file says of its own stamps outranks --tz, which is for stamps that have no zone.
  const bool is_utc =
      HeaderSaysUtc(layout) || (layout.vendor->stamps_in_utc && !layout.fixed_stamp);
  layout.zone = is_utc ? Zone::Utc() : options->zone.value_or(Zone::NewYork());
  return layout;
}

}  // namespace volmon
