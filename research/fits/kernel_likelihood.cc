#include "research/fits/kernel_likelihood.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <Eigen/Cholesky>

#include "engine/numerics/likelihood.h"

namespace volmon {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int kMaxIterations = 100;
constexpr int kMaxHalvings = 30;  // A step that does not raise the likelihood is halved this often.
constexpr double kLargestB = 5;

double Polynomial(const std::vector<double>& coefficients, double x) {
  double sum = 0;
  for (std::size_t i = coefficients.size(); i-- > 0;) sum = (sum + coefficients[i]) * x;
  return sum;
}

// Writes the physical masses at the day's nodes, and returns the log of what normalised them.
double PhysicalMasses(const KernelObservation& day, const KernelParameters& parameters,
                      std::vector<double>& masses) {
  const std::vector<double> coefficients = parameters.Polynomial(day.sigma);
  masses.resize(day.nodes.size());
  for (std::size_t j = 0; j < masses.size(); ++j) {
    const double x = day.nodes[j];
    const double width =
        day.nodes[std::min(j + 1, masses.size() - 1)] - day.nodes[std::max<std::size_t>(j, 1) - 1];
    masses[j] = parameters.form == KernelForm::kNig
                    ? LogNigDensity(x / day.sigma, parameters.c) + std::log(width)
                    : day.log_masses[j] - Polynomial(coefficients, x);
  }
  const double largest = *std::ranges::max_element(masses);
  double total = 0;
  for (double& mass : masses) total += mass = std::exp(mass - largest);
  for (double& mass : masses) mass /= total;
  return largest + std::log(total);
}

// The derivatives of a day's polynomial coefficients by c, and then by b.
MatrixXd Jacobian(const KernelParameters& p, double sigma, const std::vector<double>& coefficients,
                  double log_typical) {
  const Index count = std::ssize(p.c);
  const Index width = count / std::ssize(coefficients);
  MatrixXd jacobian = MatrixXd::Zero(std::ssize(coefficients), count + 1);
  for (Index j = 0; j < count; ++j) {
    const Index row = j / width;
    const auto power = static_cast<double>(row + 1);
    jacobian(row, j) = std::pow(
        sigma, p.form == KernelForm::kScaled ? -p.b * power : static_cast<double>(j % width));
    jacobian(row, count) = -power * (std::log(sigma) - log_typical) * coefficients[row];
  }
  return jacobian;
}

struct Point {
  double value = 0;
  VectorXd gradient;
  MatrixXd information;
};

// Given b, the physical law is an exponential family in the powers of x. So the gradient is their
// expected less their realized values, and Fisher's information is their covariance.
Point Evaluate(const KernelSample& sample, std::span<const double> weights,
               const KernelParameters& p, double log_typical) {
  const Index count = std::ssize(p.c) + 1;
  Point point{0, VectorXd::Zero(count), MatrixXd::Zero(count, count)};
  std::vector<double> masses;
  for (std::size_t t = 0; t < sample.days.size(); ++t) {
    if (weights[t] == 0) continue;
    const KernelObservation& day = sample.days[t];
    const std::vector<double> coefficients = p.Polynomial(day.sigma);
    const Index order = std::ssize(coefficients);
    point.value += weights[t] * (day.log_density - Polynomial(coefficients, day.log_return) -
                                 PhysicalMasses(day, p, masses));
    std::array<double, 2 * KernelParameters::kMaxOrder + 1> moments{};
    for (std::size_t j = 0; j < masses.size(); ++j) {
      double term = masses[j];
      for (Index i = 1; i <= 2 * order; ++i) moments[i] += term *= day.nodes[j];
    }
    VectorXd surprise(order);
    MatrixXd covariance(order, order);
    for (Index i = 0; i < order; ++i) {
      surprise(i) = moments[i + 1] - std::pow(day.log_return, i + 1);
      for (Index k = 0; k < order; ++k)
        covariance(i, k) = moments[i + k + 2] - moments[i + 1] * moments[k + 1];
    }
    const MatrixXd jacobian = Jacobian(p, day.sigma, coefficients, log_typical);
    point.gradient += weights[t] * jacobian.transpose().lazyProduct(surprise);
    point.information +=
        weights[t] * jacobian.transpose().lazyProduct(covariance).lazyProduct(jacobian);
  }
  return point;
}

// A step in b turns the kernel about a typical volatility, and leaves it unchanged there.
KernelParameters Moved(KernelParameters p, const VectorXd& step, double log_typical) {
  const double turn = step.size() > std::ssize(p.c) ? step(step.size() - 1) : 0;
  for (Index j = 0; j < std::ssize(p.c); ++j)
    p.c[j] = (p.c[j] + step(j)) * std::exp(turn * static_cast<double>(j + 1) * log_typical);
  p.b += turn;
  return p;
}

std::optional<KernelMaximum> MaximiseNig(const KernelSample& sample,
                                         std::span<const double> weights, KernelParameters p) {
  const auto terms = [&](const std::vector<double>& c) {
    std::vector<double> values;
    if (KernelParameters{.form = KernelForm::kNig, .c = c}.Fault() != nullptr || c[0] > 100)
      return values;
    for (std::size_t t = 0; t < sample.days.size(); ++t) {
      const KernelObservation& day = sample.days[t];
      if (weights[t] > 0)
        values.push_back(weights[t] *
                         (LogNigDensity(day.log_return / day.sigma, c) - std::log(day.sigma)));
    }
    return values;
  };
  const std::optional<LikelihoodFit> fit =
      MaximiseLikelihood({terms, std::identity(), p.c, {1, 1, 1, 1}});
  if (!fit) return std::nullopt;
  p.c = fit->parameters;
  return KernelMaximum{p, fit->log_likelihood};
}

}  // namespace

std::optional<KernelMaximum> MaximiseKernel(const KernelSample& sample,
                                            std::span<const double> weights,
                                            const KernelParameters& start, bool holds_b) {
  if (start.form == KernelForm::kNig) return MaximiseNig(sample, weights, start);
  double log_typical = 0;
  for (const KernelObservation& day : sample.days)
    log_typical += std::log(day.sigma) / static_cast<double>(sample.days.size());
  const Index count = std::ssize(start.c) + (holds_b || start.form != KernelForm::kScaled ? 0 : 1);

  KernelParameters p = start;
  Point here = Evaluate(sample, weights, p, log_typical);
  for (int iteration = 0; iteration < kMaxIterations && std::abs(p.b) <= kLargestB; ++iteration) {
    const Eigen::LLT<MatrixXd> factors(here.information.topLeftCorner(count, count));
    if (factors.info() != Eigen::Success) break;
    VectorXd step = factors.solve(here.gradient.head(count));
    if (step.dot(here.gradient.head(count)) < 1e-5) return KernelMaximum{p, here.value};
    Point there = Evaluate(sample, weights, Moved(p, step, log_typical), log_typical);
    for (int halvings = 0; !(there.value > here.value) && halvings < kMaxHalvings; ++halvings) {
      there = Evaluate(sample, weights, Moved(p, step /= 2, log_typical), log_typical);
    }
    if (!(there.value > here.value)) break;
    p = Moved(p, step, log_typical);
    here = std::move(there);
  }
  return std::nullopt;
}

double MeanEquityPremium(const KernelSample& sample, const KernelParameters& parameters) {
  double sum = 0;
  std::vector<double> masses;
  for (const KernelObservation& day : sample.days) {
    PhysicalMasses(day, parameters, masses);
    sum -= day.mean;
    for (std::size_t j = 0; j < masses.size(); ++j) sum += masses[j] * std::exp(day.nodes[j]);
  }
  return sum / static_cast<double>(sample.days.size()) / kMonthYears;
}

}  // namespace volmon
