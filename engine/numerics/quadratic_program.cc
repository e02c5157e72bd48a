#include "engine/numerics/quadratic_program.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include <Eigen/Cholesky>
#include <Eigen/Jacobi>

namespace volmon {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// The optimum under the constraints taken in so far. With H = LL' and N their normals, it keeps
// J = inverse(L)' Q and R from the QR factors of inverse(L) N.
class ActiveSet {
 public:
  ActiveSet(const QuadraticProgram& program, MatrixXd inverse_factor)
      : program_(program),
        j_(std::move(inverse_factor)),
        r_(MatrixXd::Zero(j_.rows(), j_.rows())),
        x_(j_ * (j_.transpose() * program.gradient)),
        multipliers_(j_.rows()) {}

  const VectorXd& x() const { return x_; }
  const std::vector<Index>& members() const { return members_; }

  // Moves x until `constraint` holds with equality, releasing the inequalities in the way.
  bool Enforce(Index constraint) {
    const auto normal = program_.normals.col(constraint);
    double multiplier = 0;
    while (true) {
      const auto held = static_cast<Index>(members_.size());
      const Index free = j_.cols() - held;
      VectorXd d = j_.transpose() * normal;
      VectorXd dual = d.head(held);
      r_.topLeftCorner(held, held).triangularView<Eigen::Upper>().solveInPlace(dual);

      const double reach = d.tail(free).squaredNorm();
      const bool can_move = reach > 1e-22 * d.squaredNorm();
      const double shortfall = program_.bounds(constraint) - normal.dot(x_);
      const double full_step = can_move ? shortfall / reach : kInfinity;
      double step = full_step;
      Index blocker = -1;
      for (Index i = program_.equalities; i < held; ++i) {
        if (dual(i) > 0 && multipliers_(i) / dual(i) < step) {
          step = multipliers_(i) / dual(i);
          blocker = i;
        }
      }
      if (!std::isfinite(step)) return false;

      if (can_move) x_.noalias() += step * (j_.rightCols(free) * d.tail(free));
      multipliers_.head(held) -= step * dual;
      multiplier += step;
      if (blocker < 0) {
        Admit(constraint, d, multiplier);
        return true;
      }
      Release(blocker);
    }
  }

 private:
  void Admit(Index constraint, VectorXd& d, double multiplier) {
    const auto held = static_cast<Index>(members_.size());
    for (Index i = d.size() - 1; i > held; --i) {
      Eigen::JacobiRotation<double> rotation;
      rotation.makeGivens(double{d(i - 1)}, double{d(i)}, &d(i - 1));
      j_.applyOnTheRight(i - 1, i, rotation);
    }
    r_.col(held).head(held + 1) = d.head(held + 1);
    multipliers_(held) = multiplier;
    members_.push_back(constraint);
  }

  void Release(Index position) {
    members_.erase(members_.begin() + position);
    const auto held = static_cast<Index>(members_.size());
    for (Index i = position; i < held; ++i) {
      r_.col(i) = r_.col(i + 1);
      multipliers_(i) = multipliers_(i + 1);
    }
    r_.col(held).setZero();
    for (Index i = position; i < held; ++i) {
      Eigen::JacobiRotation<double> rotation;
      rotation.makeGivens(r_(i, i), r_(i + 1, i));
      r_.applyOnTheLeft(i, i + 1, rotation.adjoint());
      j_.applyOnTheRight(i, i + 1, rotation);
    }
  }

  const QuadraticProgram& program_;
  MatrixXd j_;
  MatrixXd r_;
  VectorXd x_;
  VectorXd multipliers_;
  std::vector<Index> members_;
};

}  // namespace

std::optional<VectorXd> Solve(const QuadraticProgram& program) {
  const Index n = program.gradient.size();
  const Eigen::LLT<MatrixXd> factors(program.hessian);
  if (factors.info() != Eigen::Success) return std::nullopt;
  ActiveSet active(program, factors.matrixU().solve(MatrixXd::Identity(n, n)));
  for (Index i = 0; i < program.equalities; ++i) {
    if (!active.Enforce(i)) return std::nullopt;
  }
  for (Index round = 0; round < 10 * (n + program.bounds.size()); ++round) {
    VectorXd slack = program.normals.transpose() * active.x() - program.bounds;
    for (const Index member : active.members()) slack(member) = 0;
    Index worst = 0;
    if (slack.size() == 0 || slack.minCoeff(&worst) >= -program.tolerance) {
      return active.x().allFinite() ? std::optional(active.x()) : std::nullopt;
    }
    if (!active.Enforce(worst)) return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace volmon
