// The members of Mixture that the models spend their time in, with several parts to a vector.

#include <cmath>
#include <numbers>

#include "engine/surface/mixture.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/surface/mixture_prices.cc"
#include <hwy/foreach_target.h>

#include "engine/numerics/simd.h"

HWY_BEFORE_NAMESPACE();
namespace volmon::HWY_NAMESPACE {
namespace {

struct Parts {
  // Loads the parts from `first` on. Lanes past the end have no weight.
  HWY_INLINE Parts(const Mixture& law, std::size_t first) {
    static_assert(sizeof(Mixture::Part) == 4 * sizeof(double));
    const std::size_t left = law.parts.size() - first;
    // The last vector overlaps the one before it, if there is one.
    const std::size_t overlap = left < kLanes && first > 0 ? kLanes - left : 0;
    const Mixture::Part* parts = &law.parts[first - overlap];
    if (left + overlap >= kLanes) {
      hn::LoadInterleaved4(Tag(), &parts->weight, weight, mean, log_mean, width);
      weight = hn::IfThenZeroElse(hn::FirstN(Tag(), overlap), weight);
      return;
    }
    std::array<Mixture::Part, kLanes> padded;
    for (std::size_t i = 0; i < kLanes; ++i)
      padded[i] = i < left ? parts[i] : Mixture::Part{0, parts->law};
    hn::LoadInterleaved4(Tag(), &padded[0].weight, weight, mean, log_mean, width);
  }

  // Black's formula, as the time value that call and put share, plus the intrinsic value.
  HWY_INLINE Vector Price(double k, double strike) const {
    // Beyond this many widths the normal distribution is 0 or 1 to the last digit that matters.
    constexpr double kFar = 8;
    const Vector intrinsic = hn::Max(k < 0 ? All(strike) - mean : mean - All(strike), All(0));
    const Vector distance = (log_mean - All(k)) / width;
    const Vector half = width * All(0.5);
    const Vector near = hn::Abs(distance) - half;
    const auto is_far = near > All(kFar);
    if (hn::AllTrue(Tag(), is_far)) return intrinsic;

    const Vector d2 = distance - half;
    const Vector factor =
        All(strike / 2) * hn::Exp(Tag(), hn::Max(d2 * d2 * All(-0.5), All(kLeastExponent)));
    const Vector scale = All(1 / std::numbers::sqrt2);
    const Vector tail = factor * ScaledErfc(hn::Abs(near) * scale);
    const Vector time_value =
        hn::IfThenElse(near < All(0), hn::Min(mean, All(strike)) - tail, tail) -
        factor * ScaledErfc((near + width) * scale);
    return intrinsic + hn::IfThenZeroElse(is_far, time_value);
  }

  HWY_INLINE Vector Density(double k) const {
    const Vector inverse = All(1) / width;
    const Vector z = (All(k) - log_mean) * inverse + width * All(0.5);
    const Vector exponent = z * z * All(-0.5);
    const Vector height = hn::Exp(Tag(), hn::Max(exponent, All(kLeastExponent))) * inverse;
    return hn::IfThenElseZero(exponent > All(kLeastExponent),
                              height * All(std::numbers::inv_sqrtpi / std::numbers::sqrt2));
  }

  static constexpr double kLeastExponent = -700;

  Vector weight, mean, log_mean, width;
};

double PriceOf(const Mixture& law, double k) {
  const double strike = std::exp(k);
  Vector sum = All(0);
  for (std::size_t i = 0; i < law.parts.size(); i += kLanes) {
    const Parts parts(law, i);
    sum = hn::MulAdd(parts.weight, parts.Price(k, strike), sum);
  }
  return Sum(sum);
}

double DensityOf(const Mixture& law, double k) {
  Vector sum = All(0);
  for (std::size_t i = 0; i < law.parts.size(); i += kLanes) {
    const Parts parts(law, i);
    sum = hn::MulAdd(parts.weight, parts.Density(k), sum);
  }
  return Sum(sum);
}

void PriceEach(const Mixture& law, double k, double factor, double* prices) {
  const double strike = std::exp(k);
  const std::size_t count = law.parts.size();
  for (std::size_t i = 0; i < count; i += kLanes) {
    const std::size_t first = count < kLanes ? 0 : std::min(i, count - kLanes);
    Store(All(factor) * Parts(law, i).Price(k, strike), prices + first, count - first);
  }
}

}  // namespace
}  // namespace volmon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace volmon {

HWY_EXPORT(PriceOf);
HWY_EXPORT(DensityOf);
HWY_EXPORT(PriceEach);

double Mixture::Price(double k) const { return HWY_DYNAMIC_DISPATCH(PriceOf)(*this, k); }

double Mixture::Density(double k) const { return HWY_DYNAMIC_DISPATCH(DensityOf)(*this, k); }

void Mixture::PriceParts(double k, double factor, double* prices) const {
  HWY_DYNAMIC_DISPATCH(PriceEach)(*this, k, factor, prices);
}

}  // namespace volmon
#endif
