#include "feeds/files/rows/scales.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "market/option_symbol.h"

namespace volmon {
namespace {

using enum Field;

// A typical price of this size is in billionths.
constexpr double kLeastPriceInBillionths = 1e7;

// Strikes are in thousandths if they are round, and far too large for the prices beside them. The
// dearest option in a chain is worth percents of the underlying, not hundredths of one.
constexpr double kLeastDearestPriceOverStrike = 0.002;
constexpr double kLargestStrikeOverSpot = 100;
constexpr double kLeastStrikeInThousandths = 1000;

// In coin a call costs under 1, and a put little more. In dollars most cost far over that.
constexpr double kLargestPriceInCoin = 1.5;
constexpr double kLeastStrikeOfCoin = 50;

// The positive numbers in these columns, in rising order.
std::vector<double> Sorted(const TableSample& sample, const Layout& layout,
                           std::initializer_list<Field> fields) {
  std::vector<double> numbers;
  for (const Field field : fields) {
    if (!layout.columns.Has(field)) continue;
    for (const std::string_view cell : sample.Column(*layout.columns[field])) {
      const auto option =
          InfoOf(field).type == CellType::kName ? ParseOptionSymbol(cell) : std::nullopt;
      const double number = option ? option->strike : ParseNumber(cell, layout.decimal).value_or(0);
      if (number > 0) numbers.push_back(number);
    }
  }
  std::ranges::sort(numbers);
  return numbers;
}

double Middle(const std::vector<double>& sorted) { return sorted[sorted.size() / 2]; }

// The 98th percentile, since the very highest number may be a mistake.
double High(const std::vector<double>& sorted) { return sorted[sorted.size() * 49 / 50]; }

}  // namespace

Scales FindScales(const TableSample& sample, const Layout& layout) {
  Scales scales;
  const std::vector<double> prices =
      Sorted(sample, layout, {kBid, kAsk, kMid, kCallAsk, kPutAsk, kPrice, kClose});
  if (prices.empty()) return scales;
  if (layout.vendor->prices_in_billionths && Middle(prices) >= kLeastPriceInBillionths)
    scales.price_divisor = 1e9;
  if (layout.contents != Contents::kOptions) return scales;

  const std::vector<double> strikes = Sorted(sample, layout, {kStrike});
  if (layout.vendor->strikes_in_thousandths && !strikes.empty()) {
    const std::vector<double> spots = Sorted(sample, layout, {kUnderlyingPrice});
    const bool are_huge = spots.empty()
                              ? High(prices) < kLeastDearestPriceOverStrike * Middle(strikes)
                              : Middle(strikes) > kLargestStrikeOverSpot * Middle(spots);
    const bool are_round =
        std::fmod(Middle(strikes), 10) == 0 && Middle(strikes) >= kLeastStrikeInThousandths;
    if (are_huge && are_round) scales.strike_divisor = 1000;
  }

  const std::vector<double> listed =
      strikes.empty() ? Sorted(sample, layout, {kSymbol, kCallSymbol}) : strikes;
  scales.prices_in_coin = !listed.empty() && Middle(prices) < kLargestPriceInCoin &&
                          Middle(listed) > kLeastStrikeOfCoin;
  return scales;
}

}  // namespace volmon
