#pragma once

#include <optional>
#include <span>
#include <vector>

namespace volmon {

// These take one entry for each expiry, in order of time.

struct ForwardPoint {
  double years = 0;
  double inverse_discount_factor = 1;
  std::optional<double> forward;
};

// Gives a forward to each expiry that parity gave none, by carrying its neighbours' or the spot.
// With neither, they stay as they are.
void FillForwards(std::span<ForwardPoint> points, std::optional<double> spot);

// The forward at `years` over the spot. It comes from the slope of the forwards and not from a
// tick, which may be a future's, or fifteen minutes older than the closing quotes. All have
// forwards.
double CarryTo(std::span<const ForwardPoint> points, double years);

// Which expiries to keep so that at-the-money total volatility does not fall, beyond noise, with
// time: the most that can be kept. An entry of zero is never kept.
std::vector<bool> LongestConsistentRun(std::span<const double> total_volatilities);

}  // namespace volmon
