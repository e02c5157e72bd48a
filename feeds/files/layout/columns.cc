#include "feeds/files/layout/columns.h"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"
#include "feeds/files/layout/headerless.h"
#include "market/option_symbol.h"

namespace volmon {
namespace {

template <typename Test>
bool Mostly(const TableSample& sample, std::size_t column, Test test) {
  const std::vector<std::string_view> cells = sample.Column(column);
  return 2 * static_cast<std::size_t>(std::ranges::count_if(cells, test)) > cells.size();
}

bool IsNumber(std::string_view cell) {
  return ParseNumber(cell, DecimalMark::kPoint) || ParseNumber(cell, DecimalMark::kComma);
}

bool IsStamp(std::string_view cell) {
  return ParseStamp(cell, DateOrder::kMonthFirst) || ParseStamp(cell, DateOrder::kDayFirst);
}

bool HoldsOptionSymbols(const TableSample& sample, std::size_t column) {
  return Mostly(sample, column,
                [](std::string_view cell) { return ParseOptionSymbol(cell).has_value(); });
}

// "93000" is 09:30:00, and not a spreadsheet's day number, where there is a date beside it.
bool HoldsClocks(const TableSample& sample, std::size_t column) {
  return Mostly(sample, column, [](std::string_view cell) { return ParseClock(cell).has_value(); });
}

std::size_t MappedColumn(const Table& table, const std::string& name) {
  for (std::size_t column = 0; column < table.width; ++column) {
    const bool is_named =
        column < table.header.size() && EqualIgnoringCase(table.header[column], name);
    if (is_named || name == std::to_string(column + 1)) return column;
  }
  if (table.header.empty()) {
    throw Error("--columns names '{}', but there is no header: give a number from 1 to {}",
                Printable(name), table.width);
  }
  throw Error("--columns names '{}', which is not in the header: did you mean '{}'?",
              Printable(name), Printable(Nearest(name, table.header)));
}

void ApplyMapping(const Table& table, const InputOptions& options, Columns& columns) {
  std::vector<std::string> names;
  for (const FieldInfo& info : AllFields()) names.emplace_back(info.name);
  for (const auto& [name, column] : options.columns) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
      throw UsageError("--columns has no field '{}': did you mean '{}'? The fields are {}",
                       Printable(name), Nearest(name, names), fmt::join(names, ", "));
    }
    columns[AllFields()[found - names.begin()].field] = MappedColumn(table, column);
  }
}

// With calls and puts side by side, "Bid" and "Ask" each stand twice. Calls come first, unless the
// columns of symbols say otherwise.
void ClaimRepeated(const std::vector<std::string>& keys, Columns& columns) {
  const bool puts_first =
      columns.Has(Field::kPutSymbol) && columns[Field::kPutSymbol] < columns[Field::kCallSymbol];
  for (const auto& [plain, call, put] :
       {std::tuple(Field::kBid, Field::kCallBid, Field::kPutBid),
        std::tuple(Field::kAsk, Field::kCallAsk, Field::kPutAsk)}) {
    const std::optional<std::size_t> first = columns[plain];
    if (!first || columns.Has(Field::kRight) || columns.Has(call) || columns.Has(put)) continue;
    // Pandas renames the second to "Bid.1".
    const auto second = std::ranges::find_if(
        keys.begin() + static_cast<std::ptrdiff_t>(*first) + 1, keys.end(),
        [&](const std::string& key) { return key == keys[*first] || key == keys[*first] + "1"; });
    if (second == keys.end()) continue;
    columns[puts_first ? put : call] = first;
    columns[puts_first ? call : put] = second - keys.begin();
    columns[plain].reset();
  }
}

// The unclaimed column that suits the field best: by its content first, then by its header.
std::optional<std::size_t> BestColumn(const TableSample& sample,
                                      const std::vector<std::string>& keys, const FieldInfo& info,
                                      const Columns& columns) {
  std::optional<std::tuple<bool, bool, std::size_t, std::size_t>> best;
  for (std::size_t column = 0; column < keys.size(); ++column) {
    const std::optional<std::size_t> rank = AliasRank(info.field, keys[column]);
    if (!rank || columns.IsTaken(column)) continue;
    const bool suits = Holds(sample, column, info.type) ||
                       (info.field == Field::kTime && HoldsClocks(sample, column));
    // These headers are common words, so their content must agree. For the others a wrong content
    // is better reported row by row.
    const bool is_optional = info.type == CellType::kName || info.type == CellType::kRight ||
                             info.field == Field::kUnderlyingPrice;
    if (!suits && is_optional) continue;
    // In yfinance's price tables, "Price" heads the dates.
    if (!suits && info.type == CellType::kNumber && Holds(sample, column, CellType::kStamp))
      continue;
    const bool has_options = info.field == Field::kSymbol && HoldsOptionSymbols(sample, column);
    const std::tuple merit(!suits, !has_options, *rank, column);
    best = std::min(best.value_or(merit), merit);
  }
  return best ? std::optional(std::get<3>(*best)) : std::nullopt;
}

void ClaimByHeader(const TableSample& sample, Columns& columns) {
  const std::vector<std::string> keys = HeaderKeys(sample.table);
  for (const FieldInfo& info : AllFields()) {
    if (!columns.Has(info.field)) columns[info.field] = BestColumn(sample, keys, info, columns);
  }
  ClaimRepeated(keys, columns);
  for (std::size_t column = 0; column < keys.size(); ++column) {
    const std::optional<int> days = MaturityDays(keys[column]);
    const auto is_same = [&](const auto& maturity) { return maturity.first == days; };
    if (days && std::ranges::none_of(columns.maturities, is_same))
      columns.maturities.emplace_back(*days, column);
  }
  // A data frame's index is saved first, often with no header of its own.
  if (!columns.Has(Field::kTime) && !columns.Has(Field::kDate) && !columns.IsTaken(0) &&
      !columns.Has(Field::kStrike) && Holds(sample, 0, CellType::kStamp) &&
      !Holds(sample, 0, CellType::kNumber)) {
    columns[Field::kTime] = 0;
  }
}

// These headers also stand beside quotes and bars, so they give a history only where the user has
// said that it holds volatility.
void ClaimVolatility(const Table& table, Columns& columns) {
  for (const Field field :
       {Field::kVariance, Field::kOpen, Field::kPrice, Field::kBid, Field::kStrike}) {
    if (columns.Has(field)) return;
  }
  if (columns.Has(Field::kSymbol) && columns.Has(Field::kMid)) return;
  const std::vector<std::string> keys = HeaderKeys(table);
  for (const std::string_view alias : {"realizedvolatility", "realisedvolatility", "realizedvol",
                                       "realisedvol", "rvol", "volatility", "sigma", "vol"}) {
    const auto found = std::ranges::find(keys, alias);
    if (found == keys.end()) continue;
    columns[Field::kVariance] = found - keys.begin();
    return;
  }
}

}  // namespace

bool Columns::IsTaken(std::size_t column) const {
  return std::ranges::find(at_, column) != at_.end();
}

std::vector<std::string> HeaderKeys(const Table& table) {
  std::vector<std::string> keys(table.header.size());
  std::ranges::transform(table.header, keys.begin(), KeyOf);
  return keys;
}

std::optional<Right> ParseRight(std::string_view cell) {
  const auto starts = [&](std::string_view word) {
    return !cell.empty() && EqualIgnoringCase(cell, word.substr(0, cell.size()));
  };
  if (starts("calls")) return Right::kCall;
  return starts("puts") ? std::optional(Right::kPut) : std::nullopt;
}

bool Holds(const TableSample& sample, std::size_t column, CellType type) {
  return Mostly(sample, column, [type](std::string_view cell) {
    if (type == CellType::kStamp) return IsStamp(cell);
    if (type == CellType::kRight) return ParseRight(cell).has_value();
    return IsNumber(cell) == (type == CellType::kNumber);
  });
}

Columns FindColumns(const TableSample& sample, const InputOptions& options) {
  Columns columns;
  ApplyMapping(sample.table, options, columns);
  if (sample.table.header.empty()) {
    ClaimByContent(sample, columns);
  } else {
    ClaimByHeader(sample, columns);
    if (options.variance_unit && IsVolatility(*options.variance_unit))
      ClaimVolatility(sample.table, columns);
  }

  const std::optional<std::size_t> time = columns[Field::kTime];
  if (time && columns.Has(Field::kDate)) {
    columns.time_is_clock = HoldsClocks(sample, *time);
    // Otherwise one of the two is enough: the time, unless that column is empty.
    if (!columns.time_is_clock)
      columns[sample.Column(*time).empty() ? Field::kTime : Field::kDate].reset();
  }
  const auto symbols =
      columns.Has(Field::kCallSymbol) ? columns[Field::kCallSymbol] : columns[Field::kSymbol];
  columns.symbols_are_options = symbols && HoldsOptionSymbols(sample, *symbols);
  return columns;
}

}  // namespace volmon
