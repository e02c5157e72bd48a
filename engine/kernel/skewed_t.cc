#include "engine/kernel/skewed_t.h"

#include <cmath>
#include <numbers>

#include <boost/math/distributions/students_t.hpp>

#include "base/check.h"

namespace volmon {
namespace {

using std::numbers::pi;
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
using StudentsT = boost::math::students_t_distribution<double, InDoubles>;

// Gamma(a) / Gamma(a + 1/2).
double GammaRatio(double a) { return boost::math::tgamma_delta_ratio(a, 0.5, InDoubles()); }

}  // namespace

SkewedT::SkewedT(double xi, double nu)
    : xi_(xi),
      nu_(nu),
      mean_(GammaRatio((nu - 1) / 2) * std::sqrt((nu - 2) / pi) * (xi - 1 / xi)),
      deviation_(std::sqrt(xi * xi + 1 / (xi * xi) - 1 - mean_ * mean_)),
      log_constant_(std::log(2 * deviation_ / (xi + 1 / xi) / GammaRatio(nu / 2) /
                             std::sqrt(pi * (nu - 2)))) {}

double SkewedT::LogDensity(double x) const {
  const double raw = deviation_ * x + mean_;
  const double t = raw < 0 ? raw * xi_ : raw / xi_;
  return log_constant_ - (nu_ + 1) / 2 * std::log1p(t * t / (nu_ - 2));
}

double SkewedT::Cdf(double x) const {
  const double raw = (deviation_ * x + mean_) * std::sqrt(nu_ / (nu_ - 2));
  const double left = 1 / (1 + xi_ * xi_);
  return raw < 0 ? 2 * left * cdf(StudentsT(nu_), raw * xi_)
                 : 1 - 2 * (1 - left) * cdf(StudentsT(nu_), -raw / xi_);
}

double SkewedT::Quantile(double probability) const {
  const double left = 1 / (1 + xi_ * xi_);
  const double raw = probability < left
                         ? quantile(StudentsT(nu_), probability / (2 * left)) / xi_
                         : -quantile(StudentsT(nu_), (1 - probability) / (2 * (1 - left))) * xi_;
  return (raw * std::sqrt((nu_ - 2) / nu_) - mean_) / deviation_;
}

std::vector<SkewedT::Node> SkewedT::Nodes(double low, double high, int count) const {
  VOLMON_CHECK(count > 0);
  const double step = (std::asinh(high) - std::asinh(low)) / count;
  std::vector<Node> nodes(count);
  for (int i = 0; i < count; ++i) {
    const double u = std::asinh(low) + (i + 0.5) * step;
    nodes[i] = {std::sinh(u), std::exp(LogDensity(std::sinh(u))) * std::cosh(u) * step};
  }
  return nodes;
}

}  // namespace volmon
