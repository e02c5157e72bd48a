#include <cmath>

#include <gtest/gtest.h>

#include "engine/surface/svi_fit.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

double Variance(const Svi& raw, double k) {
  return raw.a + raw.b * (raw.rho * (k - raw.m) + std::hypot(k - raw.m, raw.sigma));
}

std::vector<VolatilityPoint> PointsOf(const Svi& raw, double years, double lowest, double highest) {
  std::vector<VolatilityPoint> points;
  for (int i = 0; i <= 40; ++i) {
    const double k = std::lerp(lowest, highest, i / 40.0);
    points.push_back({years, k, std::sqrt(Variance(raw, k) / years)});
  }
  return points;
}

// The least second difference of call prices, which knows nothing of Durrleman's formula.
double LeastButterfly(const Svi& raw) {
  const auto call = [&](double strike) {
    return BlackFormula(Right::kCall, 1, strike, std::sqrt(Variance(raw, std::log(strike))));
  };
  double least = 1;
  for (int i = 2; i < 2500; ++i)
    least = std::min(least, call((i - 1) / 500.0) - 2 * call(i / 500.0) + call((i + 1) / 500.0));
  return least;
}

TEST(Svi, RecoversKnownParameters) {
  const Svi truth{0.01, 0.1, -0.6, 0.05, 0.2};
  const SviFit fit = *FitSvi(PointsOf(truth, 0.5, -0.6, 0.35), 0.25);
  const Svi raw = fit.svi.Raw(fit.scale);
  EXPECT_LT(fit.error.value, 1e-4);
  for (const auto parameter : {&Svi::a, &Svi::b, &Svi::rho, &Svi::m, &Svi::sigma})
    EXPECT_NEAR(raw.*parameter, truth.*parameter, 1e-4);
}

// Vogt's example, from Gatheral and Jacquier (2014), has a negative density.
TEST(Svi, AFitToASmileWithArbitrageHasNone) {
  const Svi vogt{-0.0410, 0.1331, 0.3060, 0.3586, 0.4153};
  ASSERT_LT(LeastButterfly(vogt), -1e-10);
  EXPECT_FALSE(vogt.IsFreeOfArbitrage(100, 1));
  const SviFit fit = *FitSvi(PointsOf(vogt, 1, -1.5, 1.5), 0.15);
  EXPECT_GT(LeastButterfly(fit.svi.Raw(fit.scale)), -1e-14);
  EXPECT_LT(fit.error.value, 1);
}

TEST(Svi, TheSurfaceRecoversAMaturityThatItWasNotGiven) {
  const SviSurface truth{0.2, 0.04, 0.3, {0.3, 0.35, -0.6, 0.4, 0.9}, {0.45, 0.3, -0.75, 0.5, 0.7}};
  const auto raw_at = [](const SviSurface& surface, double years) {
    return surface.At(years).Raw(surface.volatility * std::sqrt(years));
  };
  std::vector<VolatilityPoint> points;
  for (const double years : {0.04, 0.13, 0.3}) {
    for (const VolatilityPoint& point :
         PointsOf(raw_at(truth, years), years, -std::sqrt(years), 0.4 * std::sqrt(years)))
      points.push_back(point);
  }
  const SviSurfaceFit fit = *FitSviSurface(points, 0.22, 0.08);
  EXPECT_GT(fit.r_squared, 0.99999);
  for (const double k : {-0.2, 0.0, 0.08})
    EXPECT_NEAR(Variance(raw_at(fit.surface, 0.08), k) / Variance(raw_at(truth, 0.08), k), 1, 2e-3);
  for (const double years : {0.04, 0.08, 0.2, 0.3})
    EXPECT_GT(LeastButterfly(raw_at(fit.surface, years)), -1e-14);
}

// The closest smile to a straight skew dips and rises again beyond the last call, with arbitrage.
TEST(Svi, TheSurfaceKeepsToItsPointsWhileItMendsAnUnquotedWing) {
  for (const double skew : {0.15, 0.2}) {
    for (const auto& [lowest, highest] : {std::pair(-4.0, 1.0), {-6, 1}, {-6, 1.5}}) {
      std::vector<VolatilityPoint> points;
      for (const double years : {22 / 365.0, 51 / 365.0, 84 / 365.0, 113 / 365.0}) {
        for (int i = 0; i <= 40; ++i) {
          const double z = std::lerp(lowest, highest, i / 40.0);
          const double volatility = 0.2 * (1 - (skew + 0.15 * years) * z);
          points.push_back({years, 0.2 * std::sqrt(years) * z, volatility});
        }
      }
      const SviSurfaceFit fit = *FitSviSurface(points, 0.23, 0.08);
      EXPECT_GT(fit.r_squared, 0.99) << skew << " from " << lowest << " to " << highest;
      EXPECT_GT(LeastButterfly(fit.surface.At(0.3).Raw(0.23 * std::sqrt(0.3))), -1e-14);
    }
  }
}

TEST(Svi, AnInfluentialOutlierIsDropped) {
  std::vector<VolatilityPoint> points = PointsOf({0.01, 0.1, -0.6, 0.05, 0.2}, 0.5, -0.4, 0.1);
  points.push_back({0.5, -1.5, 0.05});
  DropInfluentialPoints(points);
  ASSERT_EQ(points.size(), 41U);
  EXPECT_NEAR(points.back().k, 0.1, 1e-12);
}

}  // namespace
}  // namespace volmon
