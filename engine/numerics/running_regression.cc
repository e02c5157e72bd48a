#include "engine/numerics/running_regression.h"

#include <cmath>
#include <numeric>

#include <Eigen/Cholesky>

namespace volmon {

void RunningRegression::Add(const Terms& x, double y) {
  for (std::size_t i = 0; i < terms_; ++i) {
    for (std::size_t j = 0; j < terms_; ++j) xx_[i][j] += x[i] * x[j];
    xy_[i] += x[i] * y;
  }
  yy_ += y * y;
  ++rows_;
}

std::optional<RunningRegression::Terms> RunningRegression::Coefficients() const {
  constexpr int kMax = kMaxTerms;
  const auto n = static_cast<Eigen::Index>(terms_);
  // Terms differ in size by orders of magnitude, so each is scaled to unit length.
  Eigen::Matrix<double, Eigen::Dynamic, 1, 0, kMax, 1> length(n);
  Eigen::Matrix<double, Eigen::Dynamic, 1, 0, kMax, 1> xy(n);
  Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, kMax, kMax> xx(n, n);
  for (Eigen::Index i = 0; i < n; ++i) {
    if (xx_[i][i] <= 0) return std::nullopt;
    length(i) = std::sqrt(xx_[i][i]);
    xy(i) = xy_[i] / length(i);
    for (Eigen::Index j = 0; j <= i; ++j) xx(i, j) = xx(j, i) = xx_[i][j] / length(i) / length(j);
  }
  constexpr double kLeastPivot = 1e-5;  // Under this, the terms count as collinear.
  const auto factors = xx.llt();
  if (factors.info() != Eigen::Success || factors.matrixLLT().diagonal().minCoeff() < kLeastPivot) {
    return std::nullopt;
  }
  factors.solveInPlace(xy);
  Terms coefficients{};
  for (Eigen::Index i = 0; i < n; ++i) coefficients[i] = xy(i) / length(i);
  return coefficients;
}

double RunningRegression::MeanSquaredResidual(const Terms& coefficients) const {
  return (yy_ - Dot(coefficients, xy_)) / static_cast<double>(rows_);
}

double Dot(const RunningRegression::Terms& a, const RunningRegression::Terms& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace volmon
