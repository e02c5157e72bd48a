#include "engine/surface/arbitrage.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/numerics/pause_point.h"

namespace volmon {
namespace {

constexpr int kSteps = 300;
constexpr double kCalendarTolerance = 1e-5;
constexpr double kSlopeTolerance = 1e-7;  // Rounding alone gives less.
constexpr double kLeastStrikeGap = 1e-4;  // Closer strikes are too close to measure a slope.

constexpr std::size_t kChordSteps = 5;

struct FittedCall {
  double k = 0;
  double strike = 0;
  double price = 0;
};

double CallPrice(const Mixture& law, double k, double strike) {
  return law.Price(k) + std::max(1 - strike, 0.0);
}

// The points are evenly spaced in the signed root of k, so densest at the money.
std::vector<FittedCall> CallsOf(const Slice& slice) {
  const double low = -std::sqrt(-slice.lowest_k);
  const double high = std::sqrt(slice.highest_k);
  std::vector<FittedCall> calls(kSteps + 1);
  for (int i = 0; i <= kSteps; ++i) {
    const double root = std::lerp(low, high, static_cast<double>(i) / kSteps);
    const double k = root * std::abs(root);
    const double strike = std::exp(k);
    calls[i] = {k, strike, CallPrice(slice.law, k, strike)};
  }
  return calls;
}

bool HasButterfly(std::span<const FittedCall> calls) {
  FittedCall last{.strike = 0, .price = 1};
  double last_slope = -1;
  for (const FittedCall& call : calls) {
    if (call.strike - last.strike < kLeastStrikeGap) continue;
    const double slope = (call.price - last.price) / (call.strike - last.strike);
    if (slope < last_slope - kSlopeTolerance || slope > kSlopeTolerance) return true;
    last = call;
    last_slope = slope;
  }
  return false;
}

// The shorter expiry's calls are convex, or it has been counted already. So they lie under their
// chords, and need a price of their own only where a chord is too high.
bool FallsUnder(const Slice& shorter, std::span<const FittedCall> calls) {
  const std::span<const FittedCall> shared(
      std::ranges::lower_bound(calls, shorter.lowest_k, {}, &FittedCall::k),
      std::ranges::upper_bound(calls, shorter.highest_k, {}, &FittedCall::k));
  if (shared.empty()) return false;
  const auto shorter_at = [&](const FittedCall& call) {
    return CallPrice(shorter.law, call.k, call.strike);
  };
  double left_price = shorter_at(shared.front());
  if (shared.front().price < left_price - kCalendarTolerance) return true;
  for (std::size_t left = 0; left + 1 < shared.size(); left += kChordSteps) {
    const std::size_t right = std::min(left + kChordSteps, shared.size() - 1);
    const double right_price = shorter_at(shared[right]);
    const double slope = (right_price - left_price) / (shared[right].strike - shared[left].strike);
    for (const FittedCall& call : shared.subspan(left + 1, right - left)) {
      const double chord = left_price + slope * (call.strike - shared[left].strike);
      const double allowed = call.price + kCalendarTolerance;
      if (chord > allowed && shorter_at(call) > allowed) return true;
    }
    left_price = right_price;
  }
  return false;
}

}  // namespace

int CountArbitrages(std::span<const Slice> slices) {
  int count = 0;
  const Slice* shorter = nullptr;
  for (const Slice& slice : slices) {
    PausePoint();
    const std::vector<FittedCall> calls = CallsOf(slice);
    if (HasButterfly(calls)) ++count;
    if (shorter != nullptr) {
      const double rise = slice.law.Variance().value - shorter->law.Variance().value;
      if (rise < -kCalendarTolerance || FallsUnder(*shorter, calls)) ++count;
    }
    shorter = &slice;
  }
  return count;
}

}  // namespace volmon
