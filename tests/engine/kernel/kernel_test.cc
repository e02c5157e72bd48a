#include <cmath>

#include <gtest/gtest.h>

#include "engine/kernel/polynomial_kernel.h"
#include "tests/support/kernels.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

// A normal log return under an exponential-quadratic kernel stays normal, with known mean and
// variance.
TEST(Kernel, MatchesTheClosedFormForALognormalLaw) {
  const double s = 0.05;
  const double sigma = 0.035;
  const HorizonDistribution month{kMonthYears, 1.003, {{Part(1, 1.002, s)}}};
  const ProjectedKernel kernel = *ProjectedKernel::Project(month, sigma, {});

  const double c1 = -0.067 / std::pow(sigma, 0.976);
  const double c2 = 0.100 / std::pow(sigma, 2 * 0.976);
  const double q_mean = std::log(1.002) - s * s / 2;
  const double variance = 1 / (1 / (s * s) + 2 * c2);
  const double mean = variance * (q_mean / (s * s) - c1);
  const double gross = std::exp(mean + variance / 2);
  EXPECT_NEAR(kernel.physical().mean, gross, 1e-12);
  EXPECT_NEAR(kernel.physical().deviation, gross * std::sqrt(std::expm1(variance)), 1e-12);
  EXPECT_NEAR(kernel.physical().skewness,
              (std::exp(variance) + 2) * std::sqrt(std::expm1(variance)), 1e-9);
  EXPECT_NEAR(kernel.equity_premium(), (gross - 1.002) / kMonthYears, 1e-10);
  EXPECT_NEAR(
      kernel.crash_chance() / (std::erfc((mean - std::log(0.9)) / std::sqrt(2 * variance)) / 2), 1,
      0.005);

  const auto density = [](double x, double m, double v) {
    return std::exp(-(x - m) * (x - m) / (2 * v)) / std::sqrt(v);
  };
  const double x = std::log(0.95);
  EXPECT_NEAR(kernel.At(0.95), density(x, q_mean, s * s) / (1.003 * density(x, mean, variance)),
              1e-10);

  const double put = BlackFormula(Right::kPut, 1.002, 0.95, s) / 1.003;
  EXPECT_NEAR(kernel.ExpectedPutReturn(0.95),
              BlackFormula(Right::kPut, gross, 0.95, std::sqrt(variance)) / put - 1, 2e-3);
  EXPECT_NEAR(*kernel.Trough(0.8, 1.2), std::exp(-c1 / (2 * c2)), 1e-3);
  EXPECT_FALSE(kernel.Trough(0.8, 1));
}

TEST(Kernel, EveryFormHasMassOneAndRepricesTheBondAndTheForward) {
  const std::vector<KernelParameters> forms{
      {.c = {-0.15}},
      {},
      {.c = {-0.067, 0.1, -0.004}},
      {.c = {-0.067, 0.1, -0.004, 0.001}},
      {.c = {-0.067, 0.1, -0.004, 0.001, 0.00002}},
      {.form = KernelForm::kBivariate, .c = {-3, 30, 120, -1500}, .degree = 1},
      {.form = KernelForm::kNig, .c = {2.5, -0.8, 0.8, 1.9}}};
  const HorizonDistribution month = SkewedMonth();
  for (std::size_t form = 0; form < forms.size(); ++form) {
    SCOPED_TRACE(form);
    const auto kernel = ProjectedKernel::Project(month, 0.04, forms[form]);
    ASSERT_TRUE(kernel);
    const Repriced sums = Reprice(
        0.55, 1.5, [&](double gross) { return kernel->PhysicalDensity(std::log(gross)) / gross; },
        [&](double gross) { return kernel->At(gross); });
    EXPECT_NEAR(sums.mass, 1, 1e-5);
    EXPECT_NEAR(sums.bond, 1 / month.inverse_discount_factor, 1e-5);
    EXPECT_NEAR(sums.stock, month.law.Mean() / month.inverse_discount_factor, 1e-5);
  }
}

TEST(Kernel, ACalmMonthIsSteeper) {
  const ProjectedKernel kernel = *ProjectedKernel::Project(SkewedMonth(), 0.04, {});
  const auto log_slope = [](double sigma) {
    const double y = std::log(0.9) / std::pow(sigma, 0.976);
    return -0.067 * y + 0.1 * y * y;
  };
  for (const double sigma : {0.026, 0.064}) {
    const ProjectedKernel other = *kernel.AtVolatility(sigma);
    EXPECT_NEAR(std::log(other.At(0.9) / other.At(1)), log_slope(sigma), 1e-12);
  }
}

TEST(Kernel, InputsThatCannotBelongTogetherGiveNoValue) {
  const HorizonDistribution month{kMonthYears, 1, {{Part(1, 1, 0.05)}}};
  EXPECT_EQ(ProjectedKernel::Project(month, 0.0004, {}).why().status, Status::kNoFit);
  EXPECT_EQ(ProjectedKernel::Project(month, 0.04, {.b = 1, .c = {0, -2}}).why().status,
            Status::kNoFit);
}

}  // namespace
}  // namespace volmon
