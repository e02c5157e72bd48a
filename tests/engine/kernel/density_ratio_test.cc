#include "engine/kernel/density_ratio.h"

#include <gtest/gtest.h>

#include "engine/kernel/prospect_kernel.h"
#include "tests/support/chains.h"
#include "tests/support/engine_bench.h"
#include "tests/support/kernels.h"

namespace volmon {
namespace {

PhysicalLaw LawAt20(int months) {
  return *LawOf(ReturnModels().by_months.at(months), {20}, months);
}

TEST(SkewedT, IsStandardisedAndItsDistributionIntegratesItsDensity) {
  for (const auto& [months, model] : ReturnModels().by_months) {
    const SkewedT law(model.xi, model.nu);
    double mass = 0;
    double mean = 0;
    double variance = 0;
    double below = 0;
    for (int i = -30'000; i < 30'000; ++i) {
      const double x = (i + 0.5) * 0.005;
      const double probability = std::exp(law.LogDensity(x)) * 0.005;
      mass += probability;
      mean += probability * x;
      variance += probability * x * x;
      if (x < -1) below += probability;
    }
    EXPECT_NEAR(mass, 1, 1e-7);
    EXPECT_NEAR(mean, 0, 1e-7);
    EXPECT_NEAR(variance, 1, 1e-5);
    EXPECT_NEAR(law.Cdf(-1), below, 1e-6);
    EXPECT_NEAR(law.Quantile(below), -1, 1e-5);
  }
}

// A butterfly smooths over its width, so the repricing is close and not exact.
TEST(DensityRatio, RepricesTheBondAndTheForward) {
  const HorizonDistribution month = SkewedMonth();
  const PhysicalLaw law = LawAt20(1);
  const Repriced sums = Reprice(
      0.4, 1.6, [&](double gross) { return law.Density(gross); },
      [&](double gross) { return ButterflyKernel(month, law, gross); });
  EXPECT_NEAR(sums.mass, 1, 1e-6);
  EXPECT_NEAR(sums.bond, 1 / month.inverse_discount_factor, 0.005);
  EXPECT_NEAR(sums.stock / sums.bond, month.law.Mean(), 5e-4);
}

TEST(DensityRatio, IsTheDiscountFactorWhereTheTwoLawsAgree) {
  const HorizonDistribution month{kMonthYears, 1.004, {{Part(1, 1, 0.002)}}};
  const PhysicalLaw normal{1, 0.002, {1, 1e6}};
  for (const double gross : {0.998, 1.0, 1.002})
    EXPECT_NEAR(ButterflyKernel(month, normal, gross), 1 / 1.004, 0.004);
}

// Under power utility the kernels of two periods multiply, whatever volatility does.
TEST(ForwardKernel, OfAPowerKernelIsThatKernel) {
  const auto power = [](double gross) { return std::pow(gross, -3); };
  const ReturnModels models;
  const PhysicalLaw law = LawAt20(5);
  const KernelCurve before = OverLikelyRange(law, power);
  const KernelCurve forward = ForwardKernel({before, law, models.by_months.at(5).index},
                                            {0.45, 1.6, power}, models.by_months.at(1), {20});
  for (const double gross : {0.9, 1.0, 1.05})
    EXPECT_NEAR(forward.At(gross) / power(gross), 1, 0.003);
}

TEST(ProspectKernel, RepricesTheBondAndTheForward) {
  const ProspectKernel kernel(LawAt20(1), 1.002, 1.004);
  const Repriced sums = Reprice(
      0.1, 1.7, [&](double gross) { return kernel.law().Density(gross); },
      [&](double gross) { return kernel.At(gross); }, 40'000);
  EXPECT_NEAR(sums.mass, 1, 1e-6);
  EXPECT_NEAR(sums.bond, 1 / 1.004, 5e-4);
  EXPECT_NEAR(sums.stock / sums.bond, 1.002, 1e-4);
  EXPECT_GT(kernel.At(1.08), kernel.At(1.02));  // Large gains are overweighted too.
}

TEST(DensityRatio, OneChainIsEnough) {
  const Time now = At("2024-03-13 10:00");
  EngineBench bench;
  bench.Send(now, ChainOf(BlackModel(0.2), now, {23, 37, 150, 190, 330, 370}));
  EXPECT_FALSE(bench.At(now, Metric::kKernel90).ok());

  const PhysicalLaw law =
      *LawOf(ReturnModels().by_months.at(1), {bench.NumberAt(now, Metric::kIndex30d)}, 1);
  const HorizonDistribution truth{kMonthYears, 1, {{Part(1, 1, 0.2 * std::sqrt(kMonthYears))}}};
  EXPECT_NEAR(bench.NumberAt(now, Metric::kRatio1m95), ButterflyKernel(truth, law, 0.95), 0.02);
  for (const Metric metric : {Metric::kRatio6m100, Metric::kRatio12m100, Metric::kRatioFwd6m100,
                              Metric::kRatioFwd12m100, Metric::kProspect100}) {
    EXPECT_NEAR(bench.NumberAt(now, metric), 1, 0.5) << InfoOf(metric).name;
  }
}

}  // namespace
}  // namespace volmon
