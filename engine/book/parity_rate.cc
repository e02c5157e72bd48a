#include "engine/book/parity_rate.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/numerics/median.h"

namespace volmon {
namespace {

// Wide boxes measure the rate best, but their deep legs have the widest spreads.
constexpr std::array kHalfWidths{0.03, 0.04, 0.05, 0.06, 0.08, 0.10, 0.12};

// Over a few days the noise in a box outweighs the interest, so the rate is held to this range.
constexpr double kLowestRate = -0.02;
constexpr double kHighestRate = 0.15;

}  // namespace

std::optional<double> InverseDiscountFactorFromParity(VarianceStrip& strip, double years) {
  const std::optional<std::size_t> parity_row = strip.ParityStrike();
  if (!parity_row) return std::nullopt;
  const Ladder& ladder = strip.ladder();
  const std::size_t middle = *parity_row;
  const auto paired_towards_middle = [&](double strike) {
    const auto place = std::ranges::lower_bound(ladder, strike, {}, &StrikeQuotes::strike);
    std::size_t row = std::min<std::size_t>(place - ladder.begin(), ladder.size() - 1);
    if (row > middle && ladder[row].strike > strike) --row;
    while (!strip.IsPaired(row)) row = row < middle ? row + 1 : row - 1;
    return &ladder[row];
  };
  std::array<double, kHalfWidths.size()> discounts{};
  std::size_t boxes = 0;
  for (const double half_width : kHalfWidths) {
    const StrikeQuotes* low = paired_towards_middle(ladder[middle].strike * (1 - half_width));
    const StrikeQuotes* high = paired_towards_middle(ladder[middle].strike * (1 + half_width));
    if (low == high) continue;
    discounts[boxes++] =
        (low->call_less_put() - high->call_less_put()) / (high->strike - low->strike);
  }
  if (boxes == 0) return std::nullopt;
  return 1 / std::clamp(Median({discounts.data(), boxes}), std::exp(-kHighestRate * years),
                        std::exp(-kLowestRate * years));
}

}  // namespace volmon
