#include "engine/kernel/heston.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/surface/black.h"

namespace volmon {
namespace {

using Complex = std::complex<double>;
using std::numbers::pi;

constexpr std::size_t kMaxNodes = 50'000;
constexpr double kNegligibleNorm = 1e-20;  // The transform ends at a term with this squared size.

// The trapezoid rule for a Fourier integral errs by the function's value 2 pi / step away.
double StepFor(double total_variance) {
  constexpr double kPeriodInVolatilities = 50;
  return 2 * pi / (1 + kPeriodInVolatilities * std::sqrt(total_variance));
}

// The real part of the sum of terms[n] e^(-i n angle), with the first term halved.
double FourierSum(const std::vector<Complex>& terms, double angle) {
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  // Clenshaw's recurrence needs no complex products.
  Complex next;
  Complex after;
  for (std::size_t n = terms.size(); n-- > 1;) {
    const Complex here = terms[n] + 2 * cosine * next - after;
    after = next;
    next = here;
  }
  return terms[0].real() / 2 + next.real() * cosine + next.imag() * sine - after.real();
}

}  // namespace

// With the root of positive real part, e^(-d t) decays and the logarithm keeps to its main branch.
HestonDynamics::Exponents HestonDynamics::At(Complex u, double years) const {
  const Complex iu(-u.imag(), u.real());
  const Complex source = iu * (iu + 2 * premium - 1.0);
  const Complex drag = reversion - rho * sigma * iu;
  const Complex d = std::sqrt(drag * drag - sigma * sigma * source);
  const Complex decay = std::exp(-d * years);
  const Complex denominator = drag + d - (drag - d) * decay;
  return {pull / (sigma * sigma) * ((drag - d) * years - 2.0 * std::log(denominator / (2.0 * d))),
          source * (1.0 - decay) / denominator};
}

double HestonDynamics::ExpectedTotalVariance(double v, double years) const {
  const double x = reversion * years;
  // Under this, the closed forms lose their digits and a series takes over.
  constexpr double kSmallReversion = 1e-4;
  const bool is_small = std::abs(x) < kSmallReversion;
  const double memory = is_small ? 1 - x / 2 : -std::expm1(-x) / x;
  const double pull_share = is_small ? 0.5 - x / 6 : (1 - memory) / x;
  return years * (v * memory + pull * years * pull_share);
}

HestonPricer::HestonPricer(const HestonDynamics& dynamics, double years, double highest_v,
                           double tolerance)
    : dynamics_(dynamics),
      years_(years),
      step_(StepFor(dynamics.ExpectedTotalVariance(highest_v, years))),
      tolerance_(tolerance) {}

// Lewis's (2001) integral, of the difference from Black's model at the same expected variance.
std::vector<double> HestonPricer::Prices(double v, std::span<const double> ks) {
  const double variance = dynamics_.ExpectedTotalVariance(v, years_);
  std::vector<Complex> terms;
  for (std::size_t n = 0; n < kMaxNodes; ++n) {
    const double u = step_ * static_cast<double>(n);
    if (n == exponents_.size()) exponents_.push_back(dynamics_.At({u, -0.5}, years_));
    const Complex exponent = exponents_[n].level + exponents_[n].loading * v;
    const double size = std::exp(exponent.real());
    const double black = std::exp(-variance * (u * u + 0.25) / 2);
    terms.push_back((black - std::polar(size, exponent.imag())) / (u * u + 0.25));
    if (black + size < tolerance_ * std::max(u, 1.0)) break;
  }
  std::vector<double> prices;
  for (const double k : ks) {
    prices.push_back(BlackPrice(k, std::sqrt(variance)) +
                     std::exp(k / 2) * step_ / pi * FourierSum(terms, step_ * k));
  }
  return prices;
}

HestonDensity::HestonDensity(const HestonDynamics& dynamics, double v, double years)
    : step_(StepFor(dynamics.ExpectedTotalVariance(v, years))), transform_{1} {
  while (transform_.size() < kMaxNodes && std::norm(transform_.back()) > kNegligibleNorm) {
    const auto [level, loading] =
        dynamics.At(step_ * static_cast<double>(transform_.size()), years);
    transform_.push_back(std::exp(level + loading * v));
  }
}

double HestonDensity::At(double x) const { return step_ / pi * FourierSum(transform_, step_ * x); }

}  // namespace volmon
