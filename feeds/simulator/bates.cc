#include "feeds/simulator/bates.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace volmon {
namespace {

using Complex = std::complex<double>;

constexpr Complex kI{0, 1};
constexpr std::size_t kMaxNodes = 20'000;

// The trapezoid rule's error is the price at a log strike 2 pi / step away. The step puts that
// strike this far from the money, where the price is nothing.
constexpr double kAliasLogStrike = 1.5;
constexpr double kAliasDeviations = 40;

// The integral ends where its integrand has fallen to this.
constexpr double kNegligible = 1e-10;

}  // namespace

double Bates::MeanJumpReturn() const {
  return std::expm1(jump_mean + jump_deviation * jump_deviation / 2);
}

TotalVariance Bates::SwapVariance(double variance, double years) const {
  const double diffusion = long_variance * years -
                           (variance - long_variance) * std::expm1(-reversion * years) / reversion;
  return {diffusion + 2 * jump_rate * years * (MeanJumpReturn() - jump_mean)};
}

// The function is written in the form whose logarithm stays on its principal branch.
Complex Bates::Characteristic(Complex u, double variance, double years) const {
  const double sigma2 = vol_of_variance * vol_of_variance;
  const Complex beta = reversion - correlation * vol_of_variance * kI * u;
  const Complex d = std::sqrt(beta * beta + sigma2 * (u * u + kI * u));
  const Complex g = (beta - d) / (beta + d);
  const Complex decay = std::exp(-d * years);
  const Complex level = reversion * long_variance / sigma2 *
                        ((beta - d) * years - 2.0 * std::log((1.0 - g * decay) / (1.0 - g)));
  const Complex loading = (beta - d) / sigma2 * (1.0 - decay) / (1.0 - g * decay);
  const Complex jump = std::exp(kI * u * jump_mean - u * u * jump_deviation * jump_deviation / 2.0);
  return std::exp(level + loading * variance +
                  jump_rate * years * (jump - 1.0 - kI * u * MeanJumpReturn()));
}

BatesPricer::BatesPricer(const Bates& model, double variance, double years)
    : deviation_(std::sqrt(model.SwapVariance(variance, years).value)),
      step_(2 * std::numbers::pi / (kAliasLogStrike + kAliasDeviations * deviation_)) {
  for (std::size_t n = 0; n < kMaxNodes; ++n) {
    const double u = step_ * static_cast<double>(n);
    const double radius = u * u + 0.25;
    const double black = std::exp(-deviation_ * deviation_ * radius / 2);
    const Complex bates = model.Characteristic({u, -0.5}, variance, years);
    integrand_.push_back((black - bates) / radius * (n == 0 ? 0.5 : 1.0));
    if (black + std::abs(bates) < kNegligible * std::max(u, 1.0)) break;
  }
}

double BatesPricer::Call(double k) const {
  const double cosine = std::cos(step_ * k);
  const double sine = -std::sin(step_ * k);
  double real = 0;  // Horner's rule in e^(-i step k).
  double imaginary = 0;
  for (std::size_t i = integrand_.size(); i-- > 0;) {
    const double turned = real * cosine - imaginary * sine;
    imaginary = real * sine + imaginary * cosine + integrand_[i].imag();
    real = turned + integrand_[i].real();
  }
  const auto normal_cdf = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
  const double d1 = -k / deviation_ + deviation_ / 2;
  const double black = normal_cdf(d1) - std::exp(k) * normal_cdf(d1 - deviation_);
  return std::max(
      {black + std::exp(k / 2) * step_ / std::numbers::pi * real, 1 - std::exp(k), 0.0});
}

}  // namespace volmon
