#include "feeds/files/layout/headerless.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace volmon {
namespace {

// The prices of one row lie within this share of its first.
constexpr double kWidestRow = 0.2;
// An ask is under this multiple of its bid.
constexpr double kWidestQuote = 1.01;
// A lone price stays within this share of the sample's middle one.
constexpr double kWidestDrift = 0.5;

// The numbers of a row from `first` on, up to the first cell that is none.
std::vector<double> NumbersOf(const Cells& row, std::size_t first, char delimiter) {
  std::vector<double> numbers;
  for (std::size_t i = first; i < row.size(); ++i) {
    const bool has_comma = delimiter != ',' && row[i].find_last_of(".,") != std::string::npos &&
                           row[i][row[i].find_last_of(".,")] == ',';
    const auto number = ParseNumber(row[i], has_comma ? DecimalMark::kComma : DecimalMark::kPoint);
    if (!number) break;
    numbers.push_back(*number);
  }
  return numbers;
}

// Whether nearly all rows start with `count` prices of one size that pass the test.
template <typename Test>
bool StartWithPrices(const std::vector<std::vector<double>>& rows, std::size_t count, Test test) {
  const std::size_t passing = std::ranges::count_if(rows, [&](const std::vector<double>& row) {
    const auto is_near = [&](double price) { return std::abs(price / row[0] - 1) < kWidestRow; };
    return row.size() >= count &&
           std::all_of(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(count), is_near) &&
           test(row);
  });
  return !rows.empty() && 10 * passing >= 9 * rows.size();
}

std::vector<Field> PriceFields(const std::vector<std::vector<double>>& rows) {
  using Row = std::vector<double>;
  const auto is_bar = [](const Row& r) {
    return r[1] >= std::max(r[0], r[3]) && r[2] <= std::min(r[0], r[3]);
  };
  const auto is_quote = [](const Row& r) { return r[1] >= r[0] && r[1] < kWidestQuote * r[0]; };
  const auto any = [](const Row& /*row*/) { return true; };
  if (StartWithPrices(rows, 4, is_bar)) {
    return {Field::kOpen, Field::kHigh, Field::kLow, Field::kClose, Field::kSize};
  }
  if (StartWithPrices(rows, 4, any)) return {};
  if (StartWithPrices(rows, 3, [](const Row& r) { return r[2] >= r[1]; })) {
    return {Field::kPrice, Field::kBid, Field::kAsk, Field::kSize};
  }
  if (StartWithPrices(rows, 2, is_quote)) return {Field::kBid, Field::kAsk};
  // A first number that leaps from row to row is a size or an identifier, not a price.
  const auto is_steady = [&](const Row& r) {
    return std::abs(r[0] / rows[rows.size() / 2][0] - 1) < kWidestDrift;
  };
  if (StartWithPrices(rows, 1, is_steady)) return {Field::kPrice, Field::kSize};
  return {};
}

}  // namespace

void ClaimByContent(const TableSample& sample, Columns& columns) {
  const std::size_t width = sample.table.width;
  std::size_t next = 0;
  const auto claim = [&](Field field) {
    if (next < width && !columns.Has(field) && !columns.IsTaken(next)) columns[field] = next;
    ++next;
  };
  const auto claim_symbol = [&] {
    if (Holds(sample, next, CellType::kName) && !Holds(sample, next, CellType::kStamp))
      claim(Field::kSymbol);
  };

  claim_symbol();
  if (!Holds(sample, next, CellType::kStamp)) return;
  const std::vector<std::string_view> after = sample.Column(next + 1);
  const auto first = ParseStamp(sample.Column(next).front(), DateOrder::kUnknown);
  const auto is_clock = [](std::string_view cell) {
    return ParseClock(cell) && (cell.find(':') != std::string_view::npos || cell.size() == 6) &&
           !(cell.size() == 6 && cell.find_first_of(".,") != std::string_view::npos);
  };
  if (!(first && first->time_of_day) && !after.empty() && is_clock(after[after.size() / 2])) {
    claim(Field::kDate);
  }
  claim(Field::kTime);
  claim_symbol();

  std::vector<std::vector<double>> rows;
  for (const Cells& row : sample.rows) {
    if (auto numbers = NumbersOf(row, next, sample.table.delimiter); !numbers.empty()) {
      rows.push_back(std::move(numbers));
    }
  }
  for (const Field field : PriceFields(rows)) {
    if (Holds(sample, next, CellType::kNumber)) claim(field);
  }
}

}  // namespace volmon
