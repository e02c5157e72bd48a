#include "engine/kernel/kernel_parameters.h"

#include <cmath>
#include <numbers>

namespace volmon {

std::vector<double> KernelParameters::Polynomial(double sigma) const {
  std::vector<double> coefficients;
  const std::size_t width = form == KernelForm::kBivariate ? degree + 1 : 1;
  for (std::size_t i = 0; form != KernelForm::kNig && i < c.size(); ++i) {
    if (i % width == 0) coefficients.push_back(0);
    const double power = form == KernelForm::kScaled ? -b * static_cast<double>(i + 1)
                                                     : static_cast<double>(i % width);
    coefficients.back() += c[i] * std::pow(sigma, power);
  }
  return coefficients;
}

const char* KernelParameters::Fault() const {
  if (form == KernelForm::kNig) {
    const bool is_valid = c.size() == 4 && c[0] > std::abs(c[1]) && c[3] > 0;
    return is_valid ? nullptr
                    : "it takes alpha, beta, mu and delta, with alpha > |beta| and delta > 0";
  }
  const std::size_t width = form == KernelForm::kBivariate ? degree + 1 : 1;
  if (!c.empty() && c.size() % width == 0 && c.size() / width <= kMaxOrder) return nullptr;
  return width == 1 ? "it takes one to five numbers"
                    : "it takes degree + 1 numbers for each of one to five powers";
}

double LogNigDensity(double y, const std::vector<double>& c) {
  const double alpha = c[0];
  const double beta = c[1];
  const double delta = c[3];
  const double radius = std::hypot(delta, y - c[2]);
  const double z = alpha * radius;
  // Far out the Bessel function underflows, and its asymptotic series is exact enough.
  constexpr double kAsymptoticFrom = 200;
  const double log_bessel = z < kAsymptoticFrom ? std::log(std::cyl_bessel_k(1.0, z))
                                                : std::log(std::numbers::pi / (2 * z)) / 2 - z +
                                                      3 / (8 * z) - 3 / (16 * z * z);
  return std::log(alpha * delta / (std::numbers::pi * radius)) + log_bessel +
         delta * std::sqrt(alpha * alpha - beta * beta) + beta * (y - c[2]);
}

}  // namespace volmon
