#include "feeds/files/layout/notation.h"

#include <array>
#include <string>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

// At least this many rows vote, so that one odd cell near the top does not decide.
constexpr std::uint64_t kLeastRows = 200;

// A question with two answers, and the cells that speak to it.
class Ballot {
 public:
  // Takes a cell as it reads under each answer. `matters` is whether the reader will use it.
  template <typename T>
  void Add(const std::optional<T>& first, const std::optional<T>& second, std::string_view cell,
           std::uint64_t line, bool matters) {
    if (first.has_value() != second.has_value()) ++votes_[first ? 0 : 1];
    if (matters && first && second && first != second && !doubt_)
      doubt_ = {std::string(cell), line};
  }

  bool is_open() const { return doubt_ && votes_[0] == votes_[1]; }
  bool has_votes() const { return votes_[0] != votes_[1]; }
  bool second_wins() const { return votes_[1] > votes_[0]; }
  std::string Doubt() const {
    return fmt::format("line {}: '{}'", doubt_->second, Printable(doubt_->first));
  }

 private:
  std::array<std::uint64_t, 2> votes_{};
  std::optional<std::pair<std::string, std::uint64_t>> doubt_;
};

}  // namespace

void FindNotation(Layout& layout) {
  const InputOptions& options = *layout.options;
  Ballot dates;
  Ballot numbers;
  CsvReader reader = layout.table.Open();
  const auto cell_at = [&](std::size_t column) {
    return column < reader.cells().size() ? Trim(reader.cells()[column]) : "";
  };
  const auto vote_on_number = [&](std::string_view cell, bool matters) {
    numbers.Add(ParseNumber(cell, DecimalMark::kPoint), ParseNumber(cell, DecimalMark::kComma),
                cell, reader.line(), matters);
  };
  // Where commas separate cells, a decimal comma is rare enough to need evidence.
  const bool may_doubt_numbers = !options.decimal && layout.table.delimiter != ',';
  const auto is_open = [&] {
    return (options.date_order == DateOrder::kUnknown && dates.is_open()) ||
           (may_doubt_numbers && !numbers.has_votes());
  };

  for (std::uint64_t rows = 0; (rows < kLeastRows || is_open()) && reader.Next(); ++rows) {
    if (reader.line() <= layout.table.header_line) continue;
    for (const FieldInfo& info : AllFields()) {
      if (!layout.columns.Has(info.field)) continue;
      const std::string_view cell = cell_at(*layout.columns[info.field]);
      const bool is_in_symbol = layout.columns.symbols_are_options &&
                                (info.field == Field::kExpiry || info.field == Field::kStrike);
      if (info.type == CellType::kNumber) vote_on_number(cell, !is_in_symbol);
      if (info.type != CellType::kStamp) continue;
      dates.Add(ParseStamp(cell, DateOrder::kMonthFirst), ParseStamp(cell, DateOrder::kDayFirst),
                cell, reader.line(), !is_in_symbol);
    }
    for (const auto& [days, column] : layout.columns.maturities)
      vote_on_number(cell_at(column), true);
  }

  layout.date_order = options.date_order;
  if (options.date_order == DateOrder::kUnknown) {
    if (dates.is_open()) {
      throw Error(
          "{} could have the month or the day first: say which with --date-order mdy or "
          "--date-order dmy",
          dates.Doubt());
    }
    if (dates.has_votes())
      layout.date_order = dates.second_wins() ? DateOrder::kDayFirst : DateOrder::kMonthFirst;
  }
  if (may_doubt_numbers && numbers.is_open()) {
    throw Error(
        "{} could have decimals or thousands: say which mark is the decimal with "
        "--decimal point or --decimal comma",
        numbers.Doubt());
  }
  layout.decimal =
      options.decimal.value_or(numbers.second_wins() ? DecimalMark::kComma : DecimalMark::kPoint);
}

}  // namespace volmon
