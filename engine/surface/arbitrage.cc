#include "engine/surface/arbitrage.h"

#include <algorithm>
#include <cmath>

#include "engine/numerics/pause_point.h"

namespace volmon {
namespace {

constexpr int kSteps = 300;
constexpr double kCalendarTolerance = 1e-5;
constexpr double kSlopeTolerance = 1e-7;  // Rounding alone gives less.
constexpr double kLeastStrikeGap = 1e-4;  // Closer strikes are too close to measure a slope.

}  // namespace

int CountArbitrages(std::span<const Slice> slices) {
  int count = 0;
  for (const Slice& slice : slices) {
    PausePoint();
    const Slice* shorter = &slice == slices.data() ? nullptr : &slice - 1;
    // The points are evenly spaced in the signed root of k, so densest at the money.
    const double low = -std::sqrt(-slice.lowest_k);
    const double high = std::sqrt(slice.highest_k);
    bool has_butterfly = false;
    bool has_calendar = false;
    double last_strike = 0;
    double last_call = 1;
    double last_slope = -1;
    for (int i = 0; i <= kSteps; ++i) {
      const double root = std::lerp(low, high, static_cast<double>(i) / kSteps);
      const double k = root * std::abs(root);
      const double price = slice.law.Price(k);
      if (shorter != nullptr && k >= shorter->lowest_k && k <= shorter->highest_k) {
        has_calendar = has_calendar || price < shorter->law.Price(k) - kCalendarTolerance;
      }
      const double strike = std::exp(k);
      if (strike - last_strike < kLeastStrikeGap) continue;
      const double call = price + std::max(1 - strike, 0.0);
      const double slope = (call - last_call) / (strike - last_strike);
      has_butterfly =
          has_butterfly || slope < last_slope - kSlopeTolerance || slope > kSlopeTolerance;
      last_strike = strike;
      last_call = call;
      last_slope = slope;
    }
    count += (has_butterfly ? 1 : 0) + (has_calendar ? 1 : 0);
  }
  return count;
}

}  // namespace volmon
