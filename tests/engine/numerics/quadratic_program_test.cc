#include "engine/numerics/quadratic_program.h"

#include <random>

#include <Eigen/LU>
#include <gtest/gtest.h>

#include "tests/support/vector_targets.h"

namespace volmon {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// Tries every set of constraints as equalities, and keeps the best point that meets them all.
std::optional<VectorXd> BruteForce(const QuadraticProgram& p) {
  const auto n = p.gradient.size();
  const auto cost = [&](const VectorXd& x) { return x.dot(p.hessian * x) / 2 - p.gradient.dot(x); };
  std::optional<VectorXd> best;
  for (unsigned set = 1; set < 1U << p.bounds.size(); set += 2) {
    const int count = std::popcount(set);
    MatrixXd system = MatrixXd::Zero(n + count, n + count);
    VectorXd right(n + count);
    system.topLeftCorner(n, n) = p.hessian;
    right.head(n) = p.gradient;
    for (Eigen::Index i = 0, row = n; i < p.bounds.size(); ++i) {
      if ((set >> i & 1U) == 0) continue;
      system.col(row).head(n) = p.normals.col(i);
      system.row(row).head(n) = p.normals.col(i);
      right(row++) = p.bounds(i);
    }
    if (count > n) continue;
    const VectorXd x = system.partialPivLu().solve(right).head(n);
    if ((p.normals.transpose() * x - p.bounds).minCoeff() > -1e-9 &&
        (!best || cost(x) < cost(*best)))
      best = x;
  }
  return best;
}

TEST(QuadraticProgram, AgreesWithTryingEveryActiveSet) {
  std::mt19937 random(1);
  const auto draw = [&](int rows, int columns) {
    MatrixXd matrix(rows, columns);
    for (double& entry : matrix.reshaped()) entry = std::normal_distribution<double>()(random);
    return matrix;
  };
  int feasible = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const MatrixXd root = draw(6, 4);
    const QuadraticProgram program{root.transpose() * root, draw(4, 1), draw(4, 8), draw(8, 1), 1};
    const std::optional<VectorXd> expected = BruteForce(program);
    feasible += expected ? 1 : 0;
    ForEachVectorTarget([&] {
      const std::optional<VectorXd> solved = Solve(program);
      ASSERT_EQ(solved.has_value(), expected.has_value()) << trial;
      if (!expected) return;
      EXPECT_LT((*solved - *expected).norm(), 1e-7 * (1 + expected->norm())) << trial;
    });
  }
  EXPECT_GT(feasible, 100);
  EXPECT_LT(feasible, 300);
}

}  // namespace
}  // namespace volmon
