#include "engine/surface/svi_sums.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/surface/svi_sums.cc"
#include <hwy/foreach_target.h>

#include "engine/numerics/simd.h"

HWY_BEFORE_NAMESPACE();
namespace volmon::HWY_NAMESPACE {
namespace {

struct Shape {
  HWY_INLINE Shape(const Svi& p, Vector z)
      : d(z - All(p.m)),
        radius(hn::Sqrt(hn::MulAdd(d, d, All(p.sigma * p.sigma)))),
        wing(hn::MulAdd(All(p.rho), d, radius)),
        level(hn::MulAdd(All(p.b), wing, All(p.a))) {}

  HWY_INLINE Vector Volatility() const { return hn::Sqrt(hn::Max(level, All(1e-6))); }

  Vector d, radius, wing, level;
};

// `terms_of` takes z and the volatility, and gives an array of vectors.
template <std::size_t kTerms, typename TermsOf>
HWY_INLINE Products<kTerms> SumProducts(const StandardSmile& smile, TermsOf terms_of) {
  std::array<Vector, kTerms*(kTerms + 1) / 2> sums;
  sums.fill(All(0));
  for (std::size_t first = 0; first < smile.z.size(); first += kLanes) {
    const std::size_t left = smile.z.size() - first;
    const std::array<Vector, kTerms> terms =
        terms_of(Load(&smile.z[first], left), Load(&smile.volatilities[first], left));
#pragma GCC unroll 6
    for (std::size_t i = 0; i < kTerms; ++i) {
      const Vector term = Within(left, terms[i]);
#pragma GCC unroll 6
      for (std::size_t j = 0; j <= i; ++j)
        sums[i * (i + 1) / 2 + j] = hn::MulAdd(term, terms[j], sums[i * (i + 1) / 2 + j]);
    }
  }
  Products<kTerms> products;
#pragma GCC unroll 6
  for (std::size_t i = 0; i < kTerms; ++i) {
#pragma GCC unroll 6
    for (std::size_t j = 0; j <= i; ++j)
      products[i][j] = products[j][i] = Sum(sums[i * (i + 1) / 2 + j]);
  }
  return products;
}

Products<6> SumErrorProducts(const Svi& p, const StandardSmile& smile) {
  return SumProducts<6>(smile, [&](Vector z, Vector volatility) HWY_ATTR {
    const Shape at(p, z);
    const Vector fitted = at.Volatility();
    const Vector both = All(0.5) / (fitted * at.radius);
    const Vector by_a = both * at.radius;
    return std::array{by_a,
                      by_a * at.wing,
                      by_a * All(p.b) * at.d,
                      both * All(-p.b) * hn::MulAdd(All(p.rho), at.radius, at.d),
                      both * All(p.b * p.sigma),
                      fitted - volatility};
  });
}

Products<4> SumLinearProducts(const Svi& p, const StandardSmile& smile) {
  return SumProducts<4>(smile, [&](Vector z, Vector volatility) HWY_ATTR {
    const Shape at(p, z);
    const Vector inverse = All(1) / volatility;
    return std::array{inverse, inverse * at.d, inverse * at.radius, volatility};
  });
}

double SumSquaredErrors(const Svi& p, const StandardSmile& smile) {
  return SumProducts<1>(smile, [&](Vector z, Vector volatility) HWY_ATTR {
    return std::array{Shape(p, z).Volatility() - volatility};
  })[0][0];
}

void WriteDurrleman(const Svi& p, double s, std::span<const double> zs, double* g) {
  for (std::size_t first = 0; first < zs.size(); first += kLanes) {
    const std::size_t left = zs.size() - first;
    const Vector z = Load(&zs[first], left);
    const Shape at(p, z);
    const Vector both = All(1) / (at.radius * at.level);
    const Vector over_radius = at.level * both;
    const Vector over_level = at.radius * both;
    const Vector slope = All(p.b) * hn::MulAdd(at.d, over_radius, All(p.rho));
    const Vector lean = All(1) - z * slope * over_level * All(0.5);
    const Vector bend = All(p.b * p.sigma * p.sigma / 2) * over_radius * over_radius * over_radius;
    const Vector value =
        lean * hn::Abs(lean) - slope * slope * All(0.25) * (over_level + All(s * s / 4)) + bend;
    Store(hn::IfThenElse(at.level < All(1e-4), at.level - All(1), value), g + first, left);
  }
}

}  // namespace
}  // namespace volmon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace volmon {

HWY_EXPORT(SumErrorProducts);
HWY_EXPORT(SumLinearProducts);
HWY_EXPORT(SumSquaredErrors);
HWY_EXPORT(WriteDurrleman);

Products<6> ErrorProducts(const Svi& svi, const StandardSmile& smile) {
  return HWY_DYNAMIC_DISPATCH(SumErrorProducts)(svi, smile);
}

Products<4> LinearProducts(double m, double sigma, const StandardSmile& smile) {
  return HWY_DYNAMIC_DISPATCH(SumLinearProducts)({.m = m, .sigma = sigma}, smile);
}

double SquaredError(const Svi& svi, const StandardSmile& smile) {
  return HWY_DYNAMIC_DISPATCH(SumSquaredErrors)(svi, smile);
}

void Durrleman(const Svi& svi, double s, std::span<const double> z, double* g) {
  HWY_DYNAMIC_DISPATCH(WriteDurrleman)(svi, s, z, g);
}

}  // namespace volmon
#endif
