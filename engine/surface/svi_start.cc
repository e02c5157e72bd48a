#include "engine/surface/svi_start.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <Eigen/Cholesky>

#include "engine/numerics/pause_point.h"

namespace volmon {

Svi StartingSvi(std::span<const StandardSmile> smiles) {
  Svi best{.a = 0.5, .b = 0.2};
  double least = std::numeric_limits<double>::infinity();
  for (const double m : {-0.5, 0.3, 1.0}) {
    for (const double sigma : {0.5, 1.5, 4.0}) {
      PausePoint();
      // An error in variance over twice the volatility is the error in volatility.
      Eigen::Matrix3d xx = 1e-9 * Eigen::Matrix3d::Identity();
      Eigen::Vector3d xy = Eigen::Vector3d::Zero();
      for (const StandardSmile& smile : smiles) {
        const Products<4> sums = LinearProducts(m, sigma, smile);
        const Eigen::Map<const Eigen::Matrix4d> products(sums[0].data());
        xx += products.topLeftCorner<3, 3>();
        xy += products.topRightCorner<3, 1>();
      }
      const Eigen::Vector3d linear = xx.llt().solve(xy);
      Svi svi{.b = std::clamp(linear(2), 0.01, 3.0), .m = m, .sigma = sigma};
      svi.rho = std::clamp(linear(1) / svi.b, -0.95, 0.95);
      svi.a = std::max((xy(0) - svi.b * (svi.rho * xx(0, 1) + xx(0, 2))) / xx(0, 0),
                       0.05 - svi.b * sigma * std::sqrt(1 - svi.rho * svi.rho));
      double cost = 0;
      for (const StandardSmile& smile : smiles) cost += SquaredError(svi, smile);
      if (cost < least) {
        least = cost;
        best = svi;
      }
    }
  }
  return best;
}

}  // namespace volmon
