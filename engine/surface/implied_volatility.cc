#include "engine/surface/implied_volatility.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/surface/implied_volatility.cc"
#include <array>

#include <hwy/foreach_target.h>

#include "engine/numerics/simd.h"

HWY_BEFORE_NAMESPACE();
namespace volmon::HWY_NAMESPACE {
namespace {

constexpr int kMaxIterations = 20;
constexpr double kRootOfTwoPi = 2.5066;
// Each step quadruples the correct digits, so after a relative step this small they are all there.
constexpr double kLastStep = 2e-5;

// With x = |k|, the price times e^(-k/2) is b(s), which rises from 0 to e^(-x/2). In the lower half
// of that range this solves ln b(s) = target; in the upper, ln(e^(-x/2) - b(s)) = target. Both are
// nearly straight, and in terms of ScaledErfc neither underflows. `side` is 1 below and -1 above.
HWY_INLINE Vector Solve(Vector x, Vector gap, Vector side) {
  const auto is_lower = side > All(0);
  const Vector target = hn::Log(Tag(), gap);

  // The first guess drops the slowly varying factor and solves for the exponent alone.
  const Vector depth = hn::Neg(target) - hn::IfThenElseZero(is_lower, All(std::numbers::ln2));
  const Vector root = depth + hn::Sqrt(hn::Max(depth * depth - x * x * All(0.25), All(1e-30)));
  Vector s = hn::IfThenElse(is_lower, hn::Max(x / hn::Sqrt(root), gap * All(kRootOfTwoPi)),
                            All(2) * hn::Sqrt(root));

  auto is_moving = s > All(0);
  for (int i = 0; i < kMaxIterations && !hn::AllFalse(Tag(), is_moving); ++i) {
    const Vector inverse = All(1) / s;
    const Vector h = x * inverse;
    const Vector t = s * All(0.5);
    const Vector scale = All(1 / std::numbers::sqrt2);
    const Vector mills = hn::Max(ScaledErfc(hn::Max(side * (h - t) * scale, All(-0.75))) -
                                     side * ScaledErfc((h + t) * scale),
                                 All(1e-300));
    const Vector error = hn::Log(Tag(), mills * All(0.5)) - (h * h + t * t) * All(0.5) - target;

    // Householder's method of order three. `slope` is the error's derivative, and `bend` the
    // derivative of the logarithm of vega.
    const Vector slope = side * All(std::numbers::sqrt2 * std::numbers::inv_sqrtpi) / mills;
    const Vector bend = h * h * inverse - s * All(0.25);
    const Vector second = bend - slope;
    const Vector third = second * (second - slope) - All(3) * h * h * inverse * inverse - All(0.25);
    const Vector newton = hn::Neg(error) / slope;
    const Vector gain = (All(1) + All(0.5) * second * newton) /
                        (All(1) + newton * (second + third * newton * All(1.0 / 6)));
    const Vector step = newton * hn::Min(hn::Max(gain, All(0.25)), All(4));
    s = hn::IfThenElse(is_moving, hn::Min(hn::Max(s + step, s * All(0.4)), s * All(3)), s);
    is_moving = hn::And(is_moving, hn::Abs(step) > s * All(kLastStep));
  }
  return s;
}

void SolveAll(std::size_t count, const double* x, const double* gap, const double* side,
              double* totals) {
  for (std::size_t i = 0; i < count; i += kLanes) {
    const std::size_t left = count - i;
    Store(Solve(Load(x + i, left), Load(gap + i, left), Load(side + i, left)), totals + i, left);
  }
}

}  // namespace
}  // namespace volmon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace volmon {
namespace {

HWY_EXPORT(SolveAll);

constexpr double kLargestK = 200;
constexpr double kSmallestGap = 1e-300;

constexpr std::size_t kOptionsAtOnce = 32;

void ImplyFew(std::span<const OptionPrice> options, std::span<ImpliedVolatility> results) {
  std::array<double, kOptionsAtOnce> x;
  std::array<double, kOptionsAtOnce> gap;
  std::array<double, kOptionsAtOnce> side;
  for (std::size_t i = 0; i < options.size(); ++i) {
    // The lanes of impossible prices solve a harmless option instead.
    x[i] = 0;
    gap[i] = 0.1;
    side[i] = 1;
    results[i] = {};
    const auto [k, price] = options[i];
    if (!(std::abs(k) <= kLargestK) || !std::isfinite(price)) continue;
    const double bound = k < 0 ? std::exp(k) : 1;
    const double distance = std::min(price, bound - price) * std::exp(-k / 2);
    const bool is_lower = price <= bound / 2;
    if (distance < kSmallestGap) {
      results[i].status = is_lower ? PriceStatus::kNoTimeValue : PriceStatus::kAboveBound;
      continue;
    }
    results[i].status = PriceStatus::kOk;
    x[i] = std::abs(k);
    gap[i] = distance;
    side[i] = is_lower ? 1 : -1;
  }
  std::array<double, kOptionsAtOnce> totals;
  HWY_DYNAMIC_DISPATCH(SolveAll)(options.size(), x.data(), gap.data(), side.data(), totals.data());
  for (std::size_t i = 0; i < options.size(); ++i)
    results[i].total = results[i].ok() ? totals[i] : 0;
}

}  // namespace

void ImplyVolatilities(std::span<const OptionPrice> options, std::span<ImpliedVolatility> results) {
  for (std::size_t first = 0; first < options.size(); first += kOptionsAtOnce) {
    const std::size_t count = std::min(kOptionsAtOnce, options.size() - first);
    ImplyFew(options.subspan(first, count), results.subspan(first, count));
  }
}

std::vector<ImpliedVolatility> ImplyVolatilities(std::span<const OptionPrice> options) {
  std::vector<ImpliedVolatility> results(options.size());
  ImplyVolatilities(options, results);
  return results;
}

}  // namespace volmon
#endif
