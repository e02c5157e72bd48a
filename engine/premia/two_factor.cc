#include "engine/premia/two_factor.h"

#include <algorithm>
#include <cmath>

namespace volmon {
namespace {

// The sums of products of the short loadings s, the long loadings l and the rates y.
struct NormalEquations {
  NormalEquations(const TwoFactorParameters& parameters, const MonthlyRates& rates) {
    for (const auto& [months, rate] : rates) {
      const auto [constant, s, l] = LoadingsOf(parameters, months);
      ss += s * s;
      sl += s * l;
      ll += l * l;
      sy += s * (rate - constant);
      ly += l * (rate - constant);
    }
    determinant = ss * ll - sl * sl;
  }

  double ss = 0;
  double sl = 0;
  double ll = 0;
  double sy = 0;
  double ly = 0;
  double determinant = 0;
};

}  // namespace

Loadings LoadingsOf(const TwoFactorParameters& parameters, int months) {
  const auto& [rho_s, rho_l, v, estimated_on] = parameters;
  Loadings sum;
  Loadings short_term{.short_term = 1};  // What each factor is expected to be, so many months on.
  Loadings long_term{.long_term = 1};
  for (int month = 0; month < months; ++month) {
    for (const auto part : {&Loadings::constant, &Loadings::short_term, &Loadings::long_term}) {
      sum.*part += short_term.*part / months;
      short_term.*part = rho_s * short_term.*part + (1 - rho_s) * long_term.*part;
      long_term.*part *= rho_l;
    }
    long_term.constant += v;
  }
  return sum;
}

std::optional<Factors> FactorsOf(const TwoFactorParameters& parameters, const MonthlyRates& rates) {
  const auto [ss, sl, ll, sy, ly, determinant] = NormalEquations(parameters, rates);
  if (rates.size() < 3 || !(determinant > 0)) return std::nullopt;
  return Factors{(ll * sy - sl * ly) / determinant, (ss * ly - sl * sy) / determinant};
}

Factors ErrorsOf(const TwoFactorParameters& parameters, const MonthlyRates& rates,
                 const Factors& factors) {
  // A few months can fit closely by chance, so a rate counts as off by at least this share.
  constexpr double kLeastRateError = 0.03;
  const auto count = static_cast<double>(rates.size());
  double mean = 0;
  double residual_variance = 0;
  for (const auto& [months, rate] : rates) {
    mean += rate / count;
    residual_variance +=
        std::pow(rate - LoadingsOf(parameters, months).RateAt(factors), 2) / (count - 2);
  }
  const double error = std::max(std::sqrt(residual_variance), kLeastRateError * mean);
  const NormalEquations sums(parameters, rates);
  return {error * std::sqrt(sums.ll / sums.determinant),
          error * std::sqrt(sums.ss / sums.determinant)};
}

}  // namespace volmon
