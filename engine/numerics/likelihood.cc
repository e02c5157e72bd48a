#include "engine/numerics/likelihood.h"

#include <cmath>
#include <limits>

#include <Eigen/Cholesky>

#include "base/check.h"

namespace volmon {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int kMaxIterations = 200;
constexpr double kGainWorthHaving = 1e-4;
// The longest step, in scales. Far from the top, the curvature misleads.
constexpr double kLongestStep = 2;
// A step is halved until it gains this share of what its slope promises (Armijo's rule).
constexpr double kSufficientGain = 1e-4;
constexpr int kMaxHalvings = 30;
// Progress is reported as if a search took about this many iterations.
constexpr double kTypicalIterations = 25;
constexpr double kImpossible = -std::numeric_limits<double>::infinity();

// The problem in units of its scales.
class Objective {
 public:
  explicit Objective(const LikelihoodProblem& problem)
      : problem_(problem),
        scales_(VectorXd::Map(problem.scales.data(), std::ssize(problem.scales))) {}

  VectorXd Start() const {
    return VectorXd::Map(problem_.start.data(), scales_.size()).cwiseQuotient(scales_);
  }

  std::vector<double> Unscaled(const VectorXd& x) const {
    const VectorXd product = x.cwiseProduct(scales_);
    return {product.begin(), product.end()};
  }

  VectorXd Terms(const VectorXd& x) const {
    const std::vector<double> terms = problem_.terms(Unscaled(x));
    return VectorXd::Map(terms.data(), std::ssize(terms));
  }

  double Total(const VectorXd& x) const {
    const VectorXd terms = Terms(x);
    return terms.size() > 0 && terms.allFinite() ? terms.sum() : kImpossible;
  }

  // Each observation's gradient, as a row. Nothing on the edge of the bounds.
  std::optional<MatrixXd> Scores(const VectorXd& x) const {
    std::vector<VectorXd> sides(2 * x.size());
    ParallelFor(sides.size(), [&](std::size_t i) {
      sides[i] = Terms(x + VectorXd::Unit(x.size(), static_cast<Index>(i / 2)) *
                               (i % 2 == 0 ? kStep : -kStep));
    });
    MatrixXd scores(sides.front().size(), x.size());
    for (Index j = 0; j < x.size(); ++j) {
      if (sides[2 * j].size() == 0 || sides[2 * j + 1].size() == 0) return std::nullopt;
      scores.col(j) = (sides[2 * j] - sides[2 * j + 1]) / (2 * kStep);
    }
    return scores.allFinite() ? std::optional(scores) : std::nullopt;
  }

  // Each reported quantity's gradient, as a row.
  MatrixXd ReportSlopes(const VectorXd& x) const {
    const auto report = [&](const VectorXd& at) -> VectorXd {
      const std::vector<double> values = problem_.report(Unscaled(at));
      return VectorXd::Map(values.data(), std::ssize(values));
    };
    MatrixXd slopes(report(x).size(), x.size());
    for (Index j = 0; j < x.size(); ++j) {
      const VectorXd step = kStep * VectorXd::Unit(x.size(), j);
      slopes.col(j) = (report(x + step) - report(x - step)) / (2 * kStep);
    }
    return slopes;
  }

 private:
  static constexpr double kStep = 1e-4;

  const LikelihoodProblem& problem_;
  VectorXd scales_;
};

std::optional<MatrixXd> Inverse(const MatrixXd& symmetric) {
  const Eigen::LLT<MatrixXd> factors(symmetric);
  if (factors.info() != Eigen::Success) return std::nullopt;
  return factors.solve(MatrixXd::Identity(symmetric.rows(), symmetric.cols()));
}

// The negative Hessian, from second differences along each axis and each pair of axes.
MatrixXd Curvature(const Objective& objective, const VectorXd& x) {
  constexpr double kStep = 0.005;
  const Index size = x.size();
  const double value = objective.Total(x);
  MatrixXd bends(size, size);
  ParallelFor(size * size, [&](std::size_t cell) {
    const Index i = static_cast<Index>(cell) / size;
    const Index j = static_cast<Index>(cell) % size;
    if (j > i) return;
    VectorXd step = VectorXd::Zero(size);
    step[i] = step[j] = kStep;
    bends(i, j) = bends(j, i) =
        (2 * value - objective.Total(x + step) - objective.Total(x - step)) / (kStep * kStep);
  });
  MatrixXd curvature = bends;
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j) {
      if (i != j) curvature(i, j) = (bends(i, j) - bends(i, i) - bends(j, j)) / 2;
    }
  }
  return curvature;
}

// The standard errors of the reported quantities, by the delta method.
std::optional<VectorXd> StandardErrors(const Objective& objective, const VectorXd& x,
                                       const MatrixXd& scores, int overlap) {
  const std::optional<MatrixXd> bread = Inverse(Curvature(objective, x));
  if (!bread) return std::nullopt;
  MatrixXd meat = scores.transpose() * scores;
  const Index lags = std::min<Index>(2 * Index{overlap}, scores.rows() - 1);
  for (Index lag = 1; lag <= lags; ++lag) {
    const MatrixXd product =
        scores.topRows(scores.rows() - lag).transpose() * scores.bottomRows(scores.rows() - lag);
    meat += (1 - static_cast<double>(lag) / static_cast<double>(lags + 1)) *
            (product + product.transpose());
  }
  const MatrixXd response = objective.ReportSlopes(x) * *bread;
  return (response * meat * response.transpose()).diagonal().cwiseSqrt();
}

}  // namespace

std::optional<LikelihoodFit> MaximiseLikelihood(const LikelihoodProblem& problem,
                                                const Progress& progress) {
  const Objective objective(problem);
  VectorXd x = objective.Start();
  double value = objective.Total(x);
  std::optional<MatrixXd> scores = objective.Scores(x);
  // The inverse of the curvature. It starts, and restarts, from the scores.
  std::optional<MatrixXd> inverse;
  for (int iteration = 0; scores && iteration < kMaxIterations; ++iteration) {
    if (progress) progress(1 - std::exp(-iteration / kTypicalIterations));
    const bool is_fresh = !inverse;
    if (is_fresh) inverse = Inverse(scores->transpose() * *scores);
    if (!inverse) break;
    const VectorXd gradient = scores->colwise().sum();
    VectorXd step = *inverse * gradient;
    if (gradient.dot(step) < kGainWorthHaving) {
      if (!is_fresh) {
        inverse.reset();
        continue;
      }
      const std::optional<VectorXd> errors = StandardErrors(objective, x, *scores, problem.overlap);
      if (!errors || !errors->allFinite()) break;
      return LikelihoodFit{objective.Unscaled(x), {errors->begin(), errors->end()}, value};
    }

    step /= std::max(step.cwiseAbs().maxCoeff() / kLongestStep, 1.0);
    double next = objective.Total(x + step);
    for (int halvings = 0;
         next < value + kSufficientGain * gradient.dot(step) && halvings < kMaxHalvings;
         ++halvings) {
      step /= 2;
      next = objective.Total(x + step);
    }
    if (!(next > value)) {
      if (is_fresh) break;
      inverse.reset();
      continue;
    }
    x += step;
    value = next;
    scores = objective.Scores(x);
    if (!scores) break;
    const VectorXd change = gradient - scores->colwise().sum().transpose();
    if (const double bend = step.dot(change); bend > 0) {
      const MatrixXd turn =
          MatrixXd::Identity(x.size(), x.size()) - step * change.transpose() / bend;
      inverse = MatrixXd(turn * *inverse * turn.transpose() + step * step.transpose() / bend);
    }
  }
  return std::nullopt;
}

double RatioTestProbability(double statistic, int restrictions) {
  VOLMON_CHECK(restrictions == 1 || restrictions == 2);
  statistic = std::max(statistic, 0.0);
  return restrictions == 1 ? std::erfc(std::sqrt(statistic / 2)) : std::exp(-statistic / 2);
}

}  // namespace volmon
