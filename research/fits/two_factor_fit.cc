#include "research/fits/two_factor_fit.h"

#include <algorithm>
#include <cmath>

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "engine/numerics/likelihood.h"

namespace volmon {
namespace {

using Eigen::Matrix3d;
using Eigen::MatrixXd;
using Eigen::Vector3d;
using Eigen::VectorXd;

constexpr int kErrorLags = 6;

// A factor's shock grows with its root, so one that the curve puts below zero counts as this share
// of the mean rate.
constexpr double kLeastShare = 0.05;

// The search is in logs and inverse tangents, which keep each parameter where the model has a
// meaning.
struct Model {
  explicit Model(const std::vector<double>& x)
      : q{std::tanh(x[0]), x[1], std::exp(x[2])},
        rho_s(std::tanh(x[3])),
        rho_l(std::tanh(x[4])),
        rho_rv(x[5]),
        sigma_s(std::exp(x[6])),
        sigma_l(std::exp(x[7])),
        sigma_rv(std::exp(x[8])),
        correlation(std::tanh(x[9])),
        sigma_e(std::exp(x[10])) {}

  // Their (A.8) and (A.12), for the short factor, the long one, and realized variance.
  Vector3d Expectation(const Factors& f) const {
    return {rho_s * f.short_term + (1 - q.rho_s) * f.long_term, q.v + rho_l * f.long_term,
            rho_rv * f.short_term};
  }

  Matrix3d Covariance(const Factors& f, double least) const {
    const double s = std::max(f.short_term, least);
    Matrix3d covariance =
        Vector3d(sigma_s * sigma_s * s, sigma_l * sigma_l * std::max(f.long_term, least),
                 sigma_rv * sigma_rv * s)
            .asDiagonal();
    covariance(0, 2) = covariance(2, 0) = correlation * sigma_s * sigma_rv * s;
    return covariance;
  }

  Vector3d RiskPrices() const {
    const double l = q.v / (1 - rho_l);
    const Factors steady{(1 - q.rho_s) * l / (1 - rho_s), l};
    const Vector3d premia((rho_s - q.rho_s) * steady.short_term, (rho_l - q.rho_l) * l,
                          (rho_rv - 1) * steady.short_term);
    return std::sqrt(12.0) * Covariance(steady, 0).llt().matrixL().solve(premia);
  }

  TwoFactorParameters q;
  double rho_s, rho_l, rho_rv, sigma_s, sigma_l, sigma_rv, correlation, sigma_e;
};

// Returns the month's log-likelihood, and moves the factors on to what its data reveal.
double Step(const Model& model, const CurveObservation& month, double least, Factors& factors) {
  const Eigen::Index size = std::ssize(month.rates) + 1;
  MatrixXd loadings = MatrixXd::Zero(size, 3);
  VectorXd surprise(size);
  Eigen::Index row = 0;
  for (const auto& [months, rate] : month.rates) {
    const Loadings own = LoadingsOf(model.q, months);
    loadings.row(row) << own.short_term, own.long_term, 0;
    surprise(row) = rate - own.constant;
    ++row;
  }
  loadings(row, 2) = 1;
  surprise(row) = *month.realized;

  const Vector3d expectation = model.Expectation(factors);
  surprise -= loadings * expectation;
  const MatrixXd gain = model.Covariance(factors, least) * loadings.transpose();
  MatrixXd variance = loadings * gain;
  variance.diagonal().head(size - 1).array() += model.sigma_e * model.sigma_e;
  const auto factored = variance.llt();
  if (factored.info() != Eigen::Success) return NAN;
  const VectorXd weighted = factored.solve(surprise);
  const Vector3d revealed = expectation + gain * weighted;
  factors = {revealed(0), revealed(1)};
  return -surprise.dot(weighted) / 2 - factored.matrixLLT().diagonal().array().log().sum();
}

std::vector<double> Terms(const Model& model, std::span<const CurveObservation> observations,
                          double least) {
  std::vector<double> terms;
  std::optional<Factors> factors;
  for (const CurveObservation& month : observations) {
    if (!factors || !month.realized || month.rates.size() < 3) {
      factors = FactorsOf(model.q, month.rates);
      continue;
    }
    const double term = Step(model, month, least, *factors);
    if (!std::isfinite(term)) return {};
    terms.push_back(term);
  }
  return terms;
}

std::vector<double> NamedEstimates(const std::vector<double>& x) {
  const Model m(x);
  const Vector3d prices = m.RiskPrices();
  return {m.q.rho_s, m.q.rho_l,  m.q.v,         m.rho_s,   m.rho_l,   m.rho_rv,  m.sigma_s,
          m.sigma_l, m.sigma_rv, m.correlation, m.sigma_e, prices(0), prices(1), prices(2)};
}

}  // namespace

std::optional<TwoFactorFit> FitTwoFactors(std::span<const CurveObservation> observations) {
  double level = 0;
  double count = 0;
  for (const CurveObservation& month : observations) {
    for (const auto& [months, rate] : month.rates) {
      ++count;
      level += (rate - level) / count;
    }
  }
  const double shock = std::log(level) / 2;
  const LikelihoodProblem problem{
      .terms =
          [&](const std::vector<double>& x) {
            return Terms(Model(x), observations, kLeastShare * level);
          },
      .report = NamedEstimates,
      .start = {std::atanh(0.75), 0.97, std::log(0.05 * level), std::atanh(0.7), std::atanh(0.95),
                0.8, shock - 1, shock - 1.5, shock, 0.5, std::log(0.05 * level)},
      .scales = {0.1, 0.01, 0.1, 0.1, 0.1, 0.05, 0.1, 0.1, 0.1, 0.1, 0.1},
      .overlap = kErrorLags};
  const std::optional<LikelihoodFit> fit = MaximiseLikelihood(problem);
  if (!fit) return std::nullopt;
  const std::vector<double> estimates = NamedEstimates(fit->parameters);
  return TwoFactorFit{{estimates[0], estimates[1], estimates[2]},
                      estimates,
                      fit->standard_errors,
                      fit->log_likelihood,
                      problem.terms(problem.start).size()};
}

}  // namespace volmon
