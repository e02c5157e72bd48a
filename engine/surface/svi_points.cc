#include "engine/surface/svi_points.h"

#include <algorithm>
#include <cmath>

#include <Eigen/Cholesky>

#include "engine/numerics/pause_point.h"

namespace volmon {
namespace {

// Schreindorfer and Sichert's filters: the least mid in currency, and the range of volatilities.
constexpr double kLeastMid = 0.5;
constexpr double kLowestVolatility = 0.02;
constexpr double kHighestVolatility = 2;
// Those limits are for an index. They give way for an underlying that is cheaper or wilder.
constexpr double kLeastMidOfForward = 1e-3;
constexpr double kHighestInAtmVolatilities = 3;

constexpr double kIndexOverAtmVolatility = 1.15;

}  // namespace

std::vector<VolatilityPoint> VolatilityPoints(const SmileQuotes& smile, double years) {
  PausePoint();
  const double least_mid = std::min(kLeastMid / smile.forward, kLeastMidOfForward);
  const double highest =
      std::max(kHighestVolatility,
               kHighestInAtmVolatilities * smile.atm_total_volatility / std::sqrt(years));
  std::vector<VolatilityPoint> points;
  for (const SmileQuote& quote : smile.quotes) {
    const double volatility = quote.total_volatility / std::sqrt(years);
    if (quote.mid() >= least_mid && volatility >= kLowestVolatility && volatility <= highest)
      points.push_back({years, quote.k, volatility});
  }
  return points;
}

double SviScale(const SmileQuotes& smile, double years) {
  return kIndexOverAtmVolatility * smile.atm_total_volatility / std::sqrt(years);
}

void DropInfluentialPoints(std::vector<VolatilityPoint>& points) {
  constexpr double kTerms = 3;
  const auto terms_of = [](const VolatilityPoint& point) {
    return Eigen::Vector3d(1, point.k / std::sqrt(point.years), point.years);
  };
  const auto count = static_cast<double>(points.size());
  if (count <= 2 * kTerms) return;
  Eigen::Matrix3d xx =
      1e-9 * Eigen::Matrix3d::Identity();  // One expiry alone makes maturity collinear.
  Eigen::Vector3d xy = Eigen::Vector3d::Zero();
  for (const VolatilityPoint& point : points) {
    xx += terms_of(point) * terms_of(point).transpose();
    xy += terms_of(point) * point.volatility;
  }
  const Eigen::LLT<Eigen::Matrix3d> factors(xx);
  const Eigen::Vector3d coefficients = factors.solve(xy);
  const auto squared_error = [&](const VolatilityPoint& point) {
    return std::pow(point.volatility - coefficients.dot(terms_of(point)), 2);
  };
  double variance = 1e-8;
  for (const VolatilityPoint& point : points) variance += squared_error(point) / (count - kTerms);
  std::erase_if(points, [&](const VolatilityPoint& point) {
    const double leverage = terms_of(point).dot(factors.solve(terms_of(point)));
    return squared_error(point) * leverage > kTerms * variance * std::pow(1 - leverage, 2);
  });
}

}  // namespace volmon
