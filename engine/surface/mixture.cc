#include "engine/surface/mixture.h"

#include <algorithm>
#include <cmath>

#include "engine/numerics/normal.h"

namespace volmon {
namespace {

double Centre(const Lognormal& law) { return law.log_mean - law.width * law.width / 2; }

template <typename Function>
double Expect(const Mixture& mixture, Function of) {
  double sum = 0;
  for (const auto& [weight, law] : mixture.parts) sum += weight * of(law);
  return sum;
}

}  // namespace

Moments Moments::FromCentral(double mean, double second, double third, double fourth) {
  const double deviation = std::sqrt(second);
  return {mean, deviation, third / (second * deviation), fourth / (second * second)};
}

double Mixture::LogDensity(double k) const { return std::log(std::max(Density(k), 1e-300)); }

double Mixture::Put(double strike) const {
  if (strike <= 0) return 0;
  return Price(std::log(strike)) + (strike < 1 ? 0 : strike - Mean());
}

double Mixture::Cdf(double k) const {
  return Expect(*this,
                [&](const Lognormal& law) { return NormalCdf((k - Centre(law)) / law.width); });
}

double Mixture::Mean() const {
  return Expect(*this, [](const Lognormal& law) { return law.mean; });
}

Moments Mixture::ComputeMoments() const {
  const double mean = Mean();
  double second = 0;
  double third = 0;
  double fourth = 0;
  for (const auto& [weight, law] : parts) {
    // The lognormal's own central moments, moved to the mixture's mean.
    const double e = std::expm1(law.width * law.width);
    const double m2 = law.mean * law.mean * e;
    const double m3 = m2 * law.mean * e * (e + 3);
    const double m4 = m2 * m2 * (3 + e * (16 + e * (15 + e * (6 + e))));
    const double d = law.mean - mean;
    second += weight * (m2 + d * d);
    third += weight * (m3 + d * (3 * m2 + d * d));
    fourth += weight * (m4 + d * (4 * m3 + d * (6 * m2 + d * d)));
  }
  return Moments::FromCentral(mean, second, third, fourth);
}

TotalVariance Mixture::Variance() const { return {2 * (std::log(Mean()) - Expect(*this, Centre))}; }

TotalVariance Mixture::DownsideVariance() const {
  return {2 * Expect(*this, [](const Lognormal& law) {
            const double z = -Centre(law) / law.width;
            return law.mean * NormalCdf(z - law.width) - (1 + Centre(law)) * NormalCdf(z) +
                   law.width * NormalPdf(z);
          })};
}

TotalVariance Mixture::Entropy() const {
  return {2 * Expect(*this, [](const Lognormal& law) {
            return law.mean * (Centre(law) + law.width * law.width - 1) + 1;
          })};
}

TotalVariance Mixture::SecondMoment() const {
  return {Expect(*this, [](const Lognormal& law) {
    return law.mean * law.mean * std::expm1(law.width * law.width) + std::pow(law.mean - 1, 2);
  })};
}

Mixture Mixture::Rescaled(double stretch, double mean) const {
  Mixture result = *this;
  for (auto& [weight, law] : result.parts) {
    const double width = stretch * law.width;
    const double log_mean = stretch * Centre(law) + width * width / 2;
    law = {std::exp(log_mean), log_mean, width};
  }
  const double factor = mean / result.Mean();
  for (auto& [weight, law] : result.parts) {
    law.mean *= factor;
    law.log_mean += std::log(factor);
  }
  return result;
}

}  // namespace volmon
