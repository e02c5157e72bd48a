#pragma once

#include <algorithm>
#include <cmath>

#include <Eigen/Cholesky>

#include "engine/numerics/pause_point.h"

namespace volmon {

// A sum of squared residuals at one point, with its Gauss-Newton approximation.
template <int kSize>
struct SquaredResiduals {
  using Vector = Eigen::Matrix<double, kSize, 1>;

  void Add(double residual, const Vector& derivatives) {
    cost += residual * residual;
    gradient += residual * derivatives;
    curvature.noalias() += derivatives * derivatives.transpose();
  }

  double cost = 0;
  Vector gradient = Vector::Zero();
  Eigen::Matrix<double, kSize, kSize> curvature = Eigen::Matrix<double, kSize, kSize>::Zero();
};

// Levenberg and Marquardt's method, for parameters of about unit size. `evaluate` gives the
// SquaredResiduals at a point. Returns the best point it has seen.
template <int kSize, typename Evaluate>
Eigen::Matrix<double, kSize, 1> MinimiseSquares(Eigen::Matrix<double, kSize, 1> x,
                                                Evaluate evaluate, int max_iterations) {
  SquaredResiduals<kSize> here = evaluate(x);
  double damping = 1e-3;
  int small_gains = 0;
  for (int i = 0; i < max_iterations && small_gains < 3 && damping < 1e12; ++i) {
    PausePoint();
    auto damped = here.curvature;
    damped.diagonal().array() +=
        damping * (here.curvature.diagonal().array() + 1e-2 * here.cost + 1e-30);
    Eigen::Matrix<double, kSize, 1> step = damped.llt().solve(-here.gradient);
    step /= std::max(1.0, step.template lpNorm<Eigen::Infinity>());
    const SquaredResiduals<kSize> there = evaluate(x + step);
    if (!(there.cost < here.cost)) {
      damping *= 5;
      continue;
    }
    small_gains = here.cost - there.cost < 1e-4 * here.cost ? small_gains + 1 : 0;
    damping = std::max(damping / 4, 1e-12);
    x += step;
    here = there;
  }
  return x;
}

}  // namespace volmon
