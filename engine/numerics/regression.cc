#include "engine/numerics/regression.h"

#include <numeric>

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "base/check.h"

namespace volmon {

std::optional<Regression> Regress(std::span<const double> y,
                                  const std::vector<std::vector<double>>& regressors, int lags) {
  using Eigen::MatrixXd;
  using Eigen::VectorXd;
  const Eigen::Index rows = std::ssize(y);
  const Eigen::Index terms = std::ssize(regressors) + 1;
  for (const std::vector<double>& regressor : regressors)
    VOLMON_CHECK(regressor.size() == y.size());
  if (rows <= terms) return std::nullopt;
  MatrixXd x = MatrixXd::Ones(rows, terms);
  for (Eigen::Index i = 1; i < terms; ++i) x.col(i) = VectorXd::Map(regressors[i - 1].data(), rows);
  // With columns of one length, the test of collinearity does not depend on their units.
  const VectorXd lengths = x.colwise().norm();
  x *= lengths.cwiseInverse().asDiagonal();
  constexpr double kLeastPivot = 1e-12;
  const auto factors = (x.transpose() * x).eval().ldlt();
  if (!(factors.vectorD().array() > kLeastPivot).all()) return std::nullopt;

  const auto target = VectorXd::Map(y.data(), rows);
  const MatrixXd inverse = factors.solve(MatrixXd::Identity(terms, terms));
  const VectorXd coefficients = inverse * (x.transpose() * target);
  const VectorXd residuals = target - x * coefficients;
  const MatrixXd scores = residuals.asDiagonal() * x;
  MatrixXd spread = scores.transpose() * scores;
  for (Eigen::Index lag = 1; lag <= std::min<Eigen::Index>(lags, rows - 1); ++lag) {
    const MatrixXd cross = scores.bottomRows(rows - lag).transpose() * scores.topRows(rows - lag);
    spread += (1 - static_cast<double>(lag) / (lags + 1)) * (cross + cross.transpose());
  }
  const VectorXd estimates = coefficients.cwiseQuotient(lengths);
  const VectorXd errors =
      (inverse * spread * inverse).diagonal().cwiseSqrt().cwiseQuotient(lengths);
  const double total = (target.array() - target.mean()).square().sum();
  return Regression{{estimates.begin(), estimates.end()},
                    {errors.begin(), errors.end()},
                    total > 0 ? 1 - residuals.squaredNorm() / total : 0,
                    y.size()};
}

double Mean(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double Covariance(std::span<const double> a, std::span<const double> b) {
  VOLMON_CHECK(a.size() == b.size());
  const double mean_a = Mean(a);
  const double mean_b = Mean(b);
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - mean_a) * (b[i] - mean_b);
  return sum / static_cast<double>(a.size() - 1);
}

}  // namespace volmon
