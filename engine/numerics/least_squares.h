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
  constexpr double kFirstDamping = 1e-3;
  constexpr double kLeastDamping = 1e-12;
  constexpr double kMostDamping = 1e12;
  constexpr double kDampingRise = 5;  // After a step that fails.
  constexpr double kDampingFall = 4;  // After a step that gains.
  // A parameter with no curvature of its own is damped as if it had this share of the cost.
  constexpr double kCurvatureFloor = 1e-2;
  // The search ends after so many steps in a row that gain under this share of the cost.
  constexpr int kMostSmallGains = 3;
  constexpr double kSmallGain = 1e-4;

  SquaredResiduals<kSize> here = evaluate(x);
  double damping = kFirstDamping;
  int small_gains = 0;
  for (int i = 0; i < max_iterations && small_gains < kMostSmallGains && damping < kMostDamping;
       ++i) {
    PausePoint();
    auto damped = here.curvature;
    damped.diagonal().array() +=
        damping * (here.curvature.diagonal().array() + kCurvatureFloor * here.cost + 1e-30);
    Eigen::Matrix<double, kSize, 1> step = damped.llt().solve(-here.gradient);
    step /= std::max(1.0, step.template lpNorm<Eigen::Infinity>());
    const SquaredResiduals<kSize> there = evaluate(x + step);
    if (!(there.cost < here.cost)) {
      damping *= kDampingRise;
      continue;
    }
    small_gains = here.cost - there.cost < kSmallGain * here.cost ? small_gains + 1 : 0;
    damping = std::max(damping / kDampingFall, kLeastDamping);
    x += step;
    here = there;
  }
  return x;
}

}  // namespace volmon
