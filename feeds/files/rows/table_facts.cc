#include "feeds/files/rows/table_facts.h"

#include <filesystem>

#include <fmt/format.h>

#include "base/text.h"
#include "feeds/files/rows/names.h"

namespace volmon {
namespace {

std::string_view DelimiterName(char delimiter) {
  if (delimiter == ',') return "commas";
  if (delimiter == ';') return "semicolons";
  return delimiter == '\t' ? "tabs" : "bars";
}

std::string Format(const Layout& layout) {
  const Table& table = layout.table;
  if (table.from_json) return "JSON";
  return fmt::format(
      "text with {} between cells, {}{}", DelimiterName(table.delimiter),
      table.header.empty() ? "no header" : fmt::format("header on line {}", table.header_line),
      layout.decimal == DecimalMark::kComma ? ", decimal commas" : "");
}

std::string ColumnList(const Layout& layout) {
  std::vector<std::string> entries;
  for (const FieldInfo& info : AllFields()) {
    if (const auto column = layout.columns[info.field]) {
      entries.push_back(fmt::format("{} = {}", info.name, layout.ColumnName(*column)));
    }
  }
  for (const auto& [days, column] : layout.columns.maturities) {
    if (layout.contents == Contents::kRates)
      entries.push_back(fmt::format("{} days = {}", days, layout.ColumnName(column)));
  }
  return fmt::format("{}", fmt::join(entries, "\n"));
}

std::string Stamps(const Layout& layout) {
  std::string text =
      layout.stamps_name_zone ? "each gives its own zone" : "in " + layout.zone.name();
  if (layout.stamps_are_dates) text = "dates only";
  if (layout.fixed_stamp) text = (layout.options->at ? "from --at, " : "from the title, ") + text;
  if (layout.date_order == DateOrder::kMonthFirst) text += "; month before day";
  if (layout.date_order == DateOrder::kDayFirst) text += "; day before month";
  return text;
}

}  // namespace

void DescribeTable(const Layout& layout, bool is_named, DataFile& file) {
  file.facts.emplace_back("Format", Format(layout));
  if (!layout.vendor->name.empty()) file.facts.emplace_back("Vendor", layout.vendor->name);
  file.facts.emplace_back("Columns", ColumnList(layout));
  file.facts.emplace_back("Stamps", Stamps(layout));
  if (layout.contents == Contents::kRates) return;

  const Columns& columns = layout.columns;
  const bool rows_are_named = columns.symbols_are_options || columns.Has(Field::kSymbol) ||
                              columns.Has(Field::kUnderlying) || columns.Has(Field::kRoot);
  file.rows_are_named = rows_are_named;
  if (!rows_are_named) file.ticker_in_name = TickerInName(layout.table.blob.name());
  if (!rows_are_named && !layout.options->underlying && !layout.options->is_reference) {
    const std::optional<Symbol>& ticker = file.ticker_in_name;
    std::string basis = is_named ? ", from the file's name or title" : "";
    if (!is_named && ticker)
      basis = fmt::format(", though the file's name suggests {}", ticker->view());
    file.notes.push_back(fmt::format(
        "no row names an underlying, so it is taken as {}{} (--underlying changes that)",
        layout.underlying.view(), basis));
  }
  if (layout.contents == Contents::kHistory) return;
  if (layout.stamps_name_zone || layout.stamps_are_dates || layout.options->zone ||
      layout.zone.name() != Zone::NewYork().name()) {
    return;
  }
  const std::string name =
      Lowercase(std::filesystem::path(layout.table.blob.name()).filename().native());
  for (const auto& [word, zone] :
       {std::pair("utc", "UTC"), std::pair("chicago", "America/Chicago")}) {
    if (name.find(word) == std::string::npos) continue;
    file.notes.push_back(
        fmt::format("stamps are read as New York time, though the name suggests --tz {}", zone));
  }
}

}  // namespace volmon
