#include <cmath>

#include <gtest/gtest.h>

#include "engine/kernel/polynomial_kernel.h"

namespace volmon {
namespace {

constexpr double kMonth = 30 / 365.0;

Mixture::Part Part(double weight, double mean, double width) {
  return {weight, {mean, std::log(mean), width}};
}

// A normal log return under an exponential-quadratic kernel stays normal, with known mean and
// variance.
TEST(Kernel, MatchesTheClosedFormForALognormalLaw) {
  const double s = 0.05;
  const double sigma = 0.035;
  const HorizonLaw month{kMonth, 1.003, {{Part(1, 1.002, s)}}};
  const ProjectedKernel kernel = *ProjectKernel(month, sigma, {});

  const double c1 = -0.067 / std::pow(sigma, 0.976);
  const double c2 = 0.100 / std::pow(sigma, 2 * 0.976);
  const double q_mean = std::log(1.002) - s * s / 2;
  const double variance = 1 / (1 / (s * s) + 2 * c2);
  const double mean = variance * (q_mean / (s * s) - c1);
  const double gross = std::exp(mean + variance / 2);
  EXPECT_NEAR(kernel.physical.mean, gross, 1e-12);
  EXPECT_NEAR(kernel.physical.deviation, gross * std::sqrt(std::expm1(variance)), 1e-12);
  EXPECT_NEAR(kernel.physical.skewness, (std::exp(variance) + 2) * std::sqrt(std::expm1(variance)),
              1e-9);
  EXPECT_NEAR(kernel.equity_premium, (gross - 1.002) / kMonth, 1e-10);
  EXPECT_NEAR(
      kernel.crash_chance / (std::erfc((mean - std::log(0.9)) / std::sqrt(2 * variance)) / 2), 1,
      0.005);

  const auto density = [](double x, double m, double v) {
    return std::exp(-(x - m) * (x - m) / (2 * v)) / std::sqrt(v);
  };
  const double x = std::log(0.95);
  EXPECT_NEAR(kernel.At(0.95), density(x, q_mean, s * s) / (1.003 * density(x, mean, variance)),
              1e-10);
}

TEST(Kernel, ThePhysicalLawHasMassOneAndRepricesTheBondAndTheForward) {
  const HorizonLaw month{
      kMonth, 1.004, {{Part(0.6, 1.02, 0.015), Part(0.35, 0.99, 0.04), Part(0.05, 0.87, 0.1)}}};
  const ProjectedKernel kernel = *ProjectKernel(month, 0.04, {});
  double mass = 0;
  double bond = 0;
  double stock = 0;
  for (int i = -9000; i <= 6000; ++i) {
    const double x = i * 1e-4;
    const double probability = kernel.PhysicalDensity(month, x) * 1e-4;
    mass += probability;
    bond += probability * kernel.At(std::exp(x));
    stock += probability * kernel.At(std::exp(x)) * std::exp(x);
  }
  EXPECT_NEAR(mass, 1, 1e-8);
  EXPECT_NEAR(bond, 1 / 1.004, 1e-8);
  EXPECT_NEAR(stock, month.law.Mean() / 1.004, 1e-8);
}

TEST(Kernel, InputsThatCannotBelongTogetherGiveNoValue) {
  const HorizonLaw month{kMonth, 1, {{Part(1, 1, 0.05)}}};
  EXPECT_EQ(ProjectKernel(month, 0.0004, {}).why().status, Status::kNoFit);
  EXPECT_EQ(ProjectKernel(month, 0.04, {.b = 1, .c = {0, -2}}).why().status, Status::kNoFit);
}

}  // namespace
}  // namespace volmon
