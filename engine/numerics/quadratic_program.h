#pragma once

#include <optional>

#include <Eigen/Core>

namespace volmon {

// Minimise x'Hx/2 - g'x subject to normals.col(i)'x = bounds(i) for the first `equalities` columns
// and >= bounds(i) for the others. H is positive definite; only its lower triangle is read.
struct QuadraticProgram {
  Eigen::MatrixXd hessian;
  Eigen::VectorXd gradient;
  Eigen::MatrixXd normals;
  Eigen::VectorXd bounds;
  Eigen::Index equalities = 0;
  double tolerance = 1e-12;  // By how much an inequality may fall short.
};

// The dual active-set method of Goldfarb and Idnani (1983). Nothing if no x meets the constraints.
std::optional<Eigen::VectorXd> Solve(const QuadraticProgram& program);

}  // namespace volmon
