#include "feeds/files/daily_values.h"

#include <algorithm>
#include <filesystem>
#include <vector>

#include "base/text.h"
#include "feeds/files/bytes/inputs.h"
#include "feeds/files/file_error.h"
#include "feeds/files/layout/columns.h"

namespace volmon {
namespace {

struct Line {
  std::uint64_t number = 0;
  std::string date;
  std::string value;
};

struct Places {
  std::size_t date = 0;
  std::size_t value = 1;
};

std::optional<Places> PlacesIn(const TableSample& sample) {
  const std::vector<std::string> keys = HeaderKeys(sample.table);
  const auto column_of = [&](Field field) -> std::optional<std::size_t> {
    const auto found = std::ranges::find_if(
        keys, [&](const std::string& key) { return AliasRank(field, key).has_value(); });
    return found != keys.end() ? std::optional<std::size_t>(found - keys.begin()) : std::nullopt;
  };
  const std::optional<std::size_t> date = column_of(Field::kDate);
  if (sample.table.width == 2) return date == 1 ? Places{1, 0} : Places{};
  const std::optional<std::size_t> close = column_of(Field::kClose);
  return date && close && !column_of(Field::kOpen) ? std::optional(Places{*date, *close})
                                                   : std::nullopt;
}

std::vector<Line> LinesOf(const Table& table, const Places& places) {
  std::vector<Line> lines;
  for (CsvReader reader = table.Open(); reader.Next();) {
    const auto cell = [&](std::size_t column) {
      return std::string{column < reader.cells().size() ? Trim(reader.cells()[column]) : ""};
    };
    if (reader.line() > table.header_line && !IsMissing(cell(places.value)))
      lines.push_back({reader.line(), cell(places.date), cell(places.value)});
  }
  return lines;
}

// The order of day and month, from the first date that can be read only one way.
DateOrder OrderOf(const std::vector<Line>& lines) {
  for (const Line& line : lines) {
    const bool fits_month_first = ParseStamp(line.date, DateOrder::kMonthFirst).has_value();
    if (fits_month_first != ParseStamp(line.date, DateOrder::kDayFirst).has_value())
      return fits_month_first ? DateOrder::kMonthFirst : DateOrder::kDayFirst;
  }
  return DateOrder::kUnknown;
}

std::map<Date, double> ValuesOf(const std::vector<Line>& lines, const InputOptions& options) {
  const DateOrder order =
      options.date_order != DateOrder::kUnknown ? options.date_order : OrderOf(lines);
  // These series stay under a thousand, so a comma can only be a decimal mark.
  const bool has_commas = std::ranges::any_of(
      lines, [](const Line& line) { return line.value.find(',') != std::string::npos; });
  std::map<Date, double> values;
  for (const auto& [number, date, value] : lines) {
    const std::optional<Stamp> stamp = ParseStamp(date, order);
    const std::optional<double> parsed =
        ParseNumber(value, has_commas ? DecimalMark::kComma : DecimalMark::kPoint);
    if (!stamp)
      throw Error("line {}: '{}' is not a date, or needs --date-order", number, Printable(date));
    if (!parsed) throw Error("line {}: '{}' is not a number", number, Printable(value));
    if (values.try_emplace(stamp->date, *parsed).first->second != *parsed)
      throw Error("line {}: {} has had another value", number, FormatDate(stamp->date));
  }
  if (values.empty()) throw Error("it has no values");
  return values;
}

}  // namespace

std::optional<std::map<Date, double>> ReadDailyValues(const std::string& path,
                                                      const InputOptions& options) {
  // A pipe could not be read again, should it turn out to be a history.
  if (std::error_code ignored; path == "-" || std::filesystem::is_other(path, ignored))
    return std::nullopt;
  const Inputs inputs = ExpandInputs(std::vector{path});
  if (inputs.blobs.size() != 1) return std::nullopt;
  return InFile(inputs.blobs.front().name(), [&]() -> std::optional<std::map<Date, double>> {
    const TableSample sample = FindTable(inputs.blobs.front(), options);
    const std::optional<Places> places = PlacesIn(sample);
    if (!places) return std::nullopt;
    return ValuesOf(LinesOf(sample.table, *places), options);
  });
}

}  // namespace volmon
