#include <random>

#include <gtest/gtest.h>
#include <ql/models/equity/hestonmodel.hpp>
#include <ql/pricingengines/vanilla/analytichestonengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include "engine/kernel/heston_kernel.h"
#include "tests/support/chains.h"
#include "tests/support/engine_bench.h"
#include "tests/support/kernels.h"

namespace volmon {
namespace {

namespace ql = QuantLib;

double QuantLibPrice(const HestonDynamics& q, double v, double years, double k) {
  const ql::Handle<ql::YieldTermStructure> flat(ql::ext::make_shared<ql::FlatForward>(
      ql::Date(2, ql::January, 2024), 0.0, ql::Actual365Fixed()));
  const auto model = ql::ext::make_shared<ql::HestonModel>(ql::ext::make_shared<ql::HestonProcess>(
      flat, flat, ql::Handle<ql::Quote>(ql::ext::make_shared<ql::SimpleQuote>(1.0)), v, q.reversion,
      q.pull / q.reversion, q.sigma, q.rho));
  const ql::AnalyticHestonEngine engine(model);
  double price = 0;
  ql::Size evaluations = 0;
  ql::AnalyticHestonEngine::doCalculation(
      1, 1, 1, std::exp(k), years, q.reversion, q.pull / q.reversion, q.sigma, v, q.rho,
      ql::PlainVanillaPayoff(k < 0 ? ql::Option::Put : ql::Option::Call, std::exp(k)),
      ql::AnalyticHestonEngine::Integration::gaussLobatto(1e-12, 1e-12, 1'000'000),
      ql::AnalyticHestonEngine::Gatheral, &engine, price, evaluations);
  return price;
}

TEST(Heston, PricesAgreeWithQuantLib) {
  const std::vector<double> ks{-0.4, -0.1, -0.01, 0.02, 0.15};
  for (const HestonDynamics& q :
       {HestonParameters().RiskNeutral(), HestonDynamics{0.2, 5, 0.3, 0.2}}) {
    for (const double years : {14 / 365.0, 0.25, 2.0}) {
      HestonPricer pricer(q, years, 0.4, 1e-10);
      for (const double v : {0.01, 0.4}) {
        const std::vector<double> prices = pricer.Prices(v, ks);
        for (std::size_t i = 0; i < ks.size(); ++i)
          EXPECT_NEAR(prices[i], QuantLibPrice(q, v, years, ks[i]), 1e-8) << years << ' ' << v;
      }
    }
  }
}

TEST(HestonKernel, ThePublishedParametersGiveThePublishedPremia) {
  const HestonParameters p;
  EXPECT_NEAR(p.mu(), 2.4852, 3e-4);
  EXPECT_NEAR(p.lambda(), -1.8115, 3e-4);
  EXPECT_NEAR(p.RiskNeutral().reversion, 1.1137, 3e-4);
  EXPECT_NEAR(p.RiskNeutral().pull / p.RiskNeutral().reversion, 0.0877, 1e-4);
}

TEST(HestonKernel, TheMarginalKernelRepricesTheBondAndTheForward) {
  const HestonParameters p;
  const HestonDensity physical(p.Physical(), 0.03, kMonthYears);
  const MarginalKernel kernel(p, 0.03, kMonthYears, 1.002, 1.004);
  const Repriced sums = Reprice(
      0.4, 1.4, [&](double gross) { return physical.At(std::log(gross / 1.002)) / gross; },
      [&](double gross) { return kernel.At(gross).value_or(0); }, 2000);
  EXPECT_NEAR(sums.mass, 1, 1e-6);
  EXPECT_NEAR(sums.bond, 1 / 1.004, 1e-5);
  EXPECT_NEAR(sums.stock, 1.002 / 1.004, 1e-5);
}

TEST(HestonKernel, TheRealizedKernelRepricesTheBondAndTheStockOverSimulatedPaths) {
  const HestonParameters p{.theta = 0.09, .sigma = 0.4};
  constexpr int kPaths = 40'000;
  constexpr double kStep = 0.005;
  std::mt19937_64 random(5);
  std::normal_distribution<double> normal;
  double bond = 0;
  double stock = 0;
  for (int i = 0; i < kPaths; ++i) {
    MarketPath path{.years = 50 * kStep, .rate_integral = 0.08 * 50 * kStep};
    for (int step = 0; step < 50; ++step) {
      const double v = std::max(0.09 + path.variance_change, 0.0);
      const double shock = normal(random);
      const double other = p.rho * shock + std::sqrt(1 - p.rho * p.rho) * normal(random);
      path.log_return += (0.08 + (p.mu() - 0.5) * v) * kStep + std::sqrt(v * kStep) * shock;
      path.variance_change +=
          p.kappa * (p.theta - v) * kStep + p.sigma * std::sqrt(v * kStep) * other;
      path.variance_integral += v * kStep;
    }
    const double log_kernel = RealizedKernelPath(p, path).total();
    bond += std::exp(log_kernel) / kPaths;
    stock += std::exp(log_kernel + path.log_return) / kPaths;
  }
  EXPECT_NEAR(bond, std::exp(-0.02), 0.005);
  EXPECT_NEAR(stock, 1, 0.003);
}

TEST(HestonKernel, TheEngineSplitsThePathIntoReturnAndVariance) {
  const Time start = At("2024-03-13 10:00");
  const auto variance = [](double index) { return -0.0047 + 0.8881 * index * index / 1e4; };
  EngineBench bench;
  bench.Send(start, ChainOf(BlackModel(0.2), start, {23, 37}));
  bench.Price(start, 5000);
  const double first = variance(bench.NumberAt(start, Metric::kIndex30d));
  EXPECT_NEAR(bench.NumberAt(start, Metric::kHestonErp), 248.52 * first, 1e-3);

  const Time later = start + 1min;
  bench.Send(later, ChainOf(BlackModel(0.3), start, {23, 37}));
  bench.Price(later, 4900);
  const double second = variance(bench.NumberAt(later, Metric::kIndex30d));
  EXPECT_NEAR(bench.NumberAt(later, Metric::kHestonPathReturn), -139.29 * std::log(0.98), 1e-9);
  EXPECT_NEAR(bench.NumberAt(later, Metric::kHestonPathVariance), 194.74 * (second - first), 1e-9);
}

}  // namespace
}  // namespace volmon
