#include "engine/surface/svi_start.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <Eigen/Cholesky>

namespace volmon {

Svi StartingSvi(std::span<const StandardPoint> points) {
  Svi best{.a = 0.5, .b = 0.2};
  double least = std::numeric_limits<double>::infinity();
  for (const double m : {-0.5, 0.3, 1.0}) {
    for (const double sigma : {0.5, 1.5, 4.0}) {
      // An error in variance over twice the volatility is the error in volatility.
      Eigen::Matrix3d xx = 1e-9 * Eigen::Matrix3d::Identity();
      Eigen::Vector3d xy = Eigen::Vector3d::Zero();
      for (const StandardPoint& point : points) {
        const double d = point.z - m;
        const Eigen::Vector3d terms =
            Eigen::Vector3d(1, d, std::sqrt(d * d + sigma * sigma)) / point.volatility;
        xx += terms * terms.transpose();
        xy += terms * point.volatility;
      }
      const Eigen::Vector3d linear = xx.llt().solve(xy);
      Svi svi{.b = std::clamp(linear(2), 0.01, 3.0), .m = m, .sigma = sigma};
      svi.rho = std::clamp(linear(1) / svi.b, -0.95, 0.95);
      svi.a = std::max((xy(0) - svi.b * (svi.rho * xx(0, 1) + xx(0, 2))) / xx(0, 0),
                       0.05 - svi.b * sigma * std::sqrt(1 - svi.rho * svi.rho));
      double cost = 0;
      for (const StandardPoint& point : points)
        cost += std::pow(std::sqrt(svi.Level(point.z)) - point.volatility, 2);
      if (cost < least) {
        least = cost;
        best = svi;
      }
    }
  }
  return best;
}

}  // namespace volmon
