#include "engine/numerics/weighted_products.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/numerics/weighted_products.cc"
#include <hwy/foreach_target.h>

#include "base/check.h"
#include "engine/numerics/simd.h"

HWY_BEFORE_NAMESPACE();
namespace volmon::HWY_NAMESPACE {
namespace {

// A tile of one vector by eight columns at a time, which stays in registers.
void SumProducts(const double* columns, const double* weights, std::size_t rows, std::size_t count,
                 double* products) {
  for (std::size_t left = 0; left < rows; left += kProductRows) {
    for (std::size_t top = left; top < rows; top += kLanes) {
      std::array<Vector, kProductRows> tile;
      tile.fill(All(0));
      for (std::size_t i = 0; i < count; ++i) {
        const double* x = columns + i * rows;
        const Vector weighted = Load(x + top) * All(weights[i]);
#pragma GCC unroll 8
        for (std::size_t j = 0; j < tile.size(); ++j)
          tile[j] = hn::MulAdd(weighted, All(x[left + j]), tile[j]);
      }
#pragma GCC unroll 8
      for (std::size_t j = 0; j < tile.size(); ++j)
        Store(tile[j], products + (left + j) * rows + top);
    }
  }
}

}  // namespace
}  // namespace volmon::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace volmon {

HWY_EXPORT(SumProducts);

Eigen::MatrixXd WeightedProducts(const Eigen::MatrixXd& columns, const Eigen::VectorXd& weights) {
  VOLMON_CHECK(columns.rows() % kProductRows == 0 && columns.cols() == weights.size());
  Eigen::MatrixXd products = Eigen::MatrixXd::Zero(columns.rows(), columns.rows());
  const auto sum = HWY_DYNAMIC_DISPATCH(SumProducts);
  sum(columns.data(), weights.data(), columns.rows(), columns.cols(), products.data());
  return products;
}

}  // namespace volmon
#endif
