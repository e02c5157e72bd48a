// Highway compiles each file that includes this once for every instruction set, and picks one at
// run time. Such a file defines HWY_TARGET_INCLUDE as its own path, and includes
// <hwy/foreach_target.h> first. This guard lets the header in again for each set.
#if defined(VOLMON_ENGINE_NUMERICS_SIMD_H) == defined(HWY_TARGET_TOGGLE)
#ifdef VOLMON_ENGINE_NUMERICS_SIMD_H
#undef VOLMON_ENGINE_NUMERICS_SIMD_H
#else
#define VOLMON_ENGINE_NUMERICS_SIMD_H
#endif

#include <algorithm>
#include <array>
#include <cstddef>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace volmon::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Tag>;

inline constexpr std::size_t kLanes = hn::MaxLanes(Tag());

HWY_INLINE Vector All(double value) { return hn::Set(Tag(), value); }
HWY_INLINE Vector Load(const double* from) { return hn::LoadU(Tag(), from); }
HWY_INLINE void Store(Vector values, double* to) { hn::StoreU(values, Tag(), to); }
HWY_INLINE double Sum(Vector values) { return hn::GetLane(hn::SumOfLanes(Tag(), values)); }

// Loads the end of an array, which may have under a vector's worth left. Its last value fills the
// rest.
HWY_INLINE Vector Load(const double* from, std::size_t left) {
  if (left >= kLanes) return Load(from);
  std::array<double, kLanes> lanes{};
  for (std::size_t i = 0; i < kLanes; ++i) lanes[i] = from[std::min(i, left - 1)];
  return Load(lanes.data());
}

HWY_INLINE void Store(Vector values, double* to, std::size_t left) {
  if (left >= kLanes) return Store(values, to);
  std::array<double, kLanes> lanes{};
  Store(values, lanes.data());
  std::copy_n(lanes.begin(), left, to);
}

// Zero in the lanes that are past the end.
HWY_INLINE Vector Within(std::size_t left, Vector values) {
  return hn::IfThenElseZero(hn::FirstN(Tag(), std::min(left, kLanes)), values);
}

// e^(z^2) erfc(z) for z >= -0.75, to a relative 1e-15: the Chebyshev interpolant of that times
// (z + 3), in t = (z - 1.5) / (z + 3).
HWY_INLINE Vector ScaledErfc(Vector z) {
  static constexpr std::array kHighestPowerFirst{
      3.6230722741630556e-08,  -8.252959421245222e-09, -3.563330989936558e-07,
      -7.964097285333345e-08,  1.6749296764208258e-06, 1.3932360309180206e-06,
      -4.70824378432378e-06,   -8.892734711288784e-06, 6.203823168464785e-06,
      3.713195929542509e-05,   1.8099917640574175e-05, -0.00012135712493622281,
      -0.00018214368797287364, 0.00035102720835184637, 0.000992466495732585,
      -0.0011045914035246998,  -0.004845371334263368,  0.005597755779002796,
      0.023054929559902168,    -0.05019164906540374,   -0.07038773900547367,
      0.4992980966442372,      -1.1788967121193425,    1.7596697127059222,
      -1.8662297100399126,     1.4471343740444294};
  const Vector inverse = All(1) / (z + All(3));
  const Vector t = (z - All(1.5)) * inverse;
  Vector sum = All(0);
#pragma GCC unroll 26
  for (const double coefficient : kHighestPowerFirst) sum = hn::MulAdd(sum, t, All(coefficient));
  return sum * inverse;
}

}  // namespace volmon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
