#include "engine/surface/implied_volatility.h"

#include <cmath>
#include <random>

#include <gtest/gtest.h>
#include <ql/pricingengines/blackformula.hpp>

#include "tests/support/vector_targets.h"

namespace volmon {
namespace {

struct Truth {
  double total = 0;
  double vega = 0;
};

// Options from a minute to decades, and out to 35 standard deviations, priced in extended
// precision.
struct Domain {
  Domain() {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform(-1, 1);
    for (int i = 0; i < 40'000; ++i) {
      const long double s = std::exp(-3 + 5.2 * uniform(random));
      const auto k = static_cast<double>(i % 100 == 0 ? 0 : s * std::sinh(4.25 * uniform(random)));
      const long double sign = k < 0 ? -1 : 1;
      const long double d1 = -k / s + s / 2;
      const auto cdf = [&](long double d) { return std::erfc(-sign * d / std::sqrt(2.0L)) / 2; };
      const auto price = static_cast<double>(
          sign * (cdf(d1) - std::exp(static_cast<long double>(k)) * cdf(d1 - s)));
      if (price < 1e-280 || std::abs(k) > 100) continue;
      options.push_back({k, price});
      truths.push_back({static_cast<double>(s),
                        static_cast<double>(std::exp(-d1 * d1 / 2) / std::sqrt(2 * M_PI))});
    }
  }

  std::vector<OptionPrice> options;
  std::vector<Truth> truths;
};

TEST(ImpliedVolatility, EveryInstructionSetRecoversTheTruthOverTheWholeDomain) {
  const Domain domain;
  ASSERT_GT(domain.options.size(), 35'000U);
  ForEachVectorTarget([&] {
    const std::vector<ImpliedVolatility> results = ImplyVolatilities(domain.options);
    for (std::size_t i = 0; i < results.size(); ++i) {
      // Close to its bound, a price's own rounding is worth more than 1e-13 of volatility.
      const double rounding = 4e-16 * domain.options[i].price / domain.truths[i].vega;
      ASSERT_NEAR(results[i].total, domain.truths[i].total, 1e-13 + rounding)
          << "k " << domain.options[i].k;
    }
  });
}

// QuantLib's normal distribution is exact to about 1e-16 absolutely, so it can tell volatilities
// 1e-12 apart only where vega is well above 1e-4 of the larger of forward and strike.
TEST(ImpliedVolatility, AgreesWithQuantLib) {
  const Domain domain;
  const std::vector<ImpliedVolatility> results = ImplyVolatilities(domain.options);
  int compared = 0;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const auto [k, price] = domain.options[i];
    if (domain.truths[i].vega < 1e-3 * std::max(1.0, std::exp(k))) continue;
    const double expected =
        QuantLib::blackFormulaImpliedStdDev(k < 0 ? QuantLib::Option::Put : QuantLib::Option::Call,
                                            std::exp(k), 1, price, 1, 0, 0.5, 1e-14, 1000);
    ASSERT_NEAR(results[i].total, expected, 1e-12) << "k " << k;
    ++compared;
  }
  EXPECT_GT(compared, 12'000);
}

TEST(ImpliedVolatility, AResultDoesNotDependOnItsNeighbours) {
  const Domain domain;
  const std::vector<ImpliedVolatility> together = ImplyVolatilities(domain.options);
  for (std::size_t i = 0; i < 500; ++i) {
    ASSERT_EQ(ImplyVolatilities(std::span(domain.options).subspan(i, 1)).front().total,
              together[i].total);
  }
}

TEST(ImpliedVolatility, AnImpossiblePriceHasAStatus) {
  const std::vector<OptionPrice> options{{0.1, 0},          {0.1, -1},       {0.1, 1}, {-0.1, 0.95},
                                         {0, std::nan("")}, {INFINITY, 0.1}, {0, 0.1}};
  std::vector<PriceStatus> statuses;
  for (const ImpliedVolatility& result : ImplyVolatilities(options))
    statuses.push_back(result.status);
  using enum PriceStatus;
  EXPECT_EQ(statuses, (std::vector{kNoTimeValue, kNoTimeValue, kAboveBound, kAboveBound, kInvalid,
                                   kInvalid, kOk}));
}

}  // namespace
}  // namespace volmon
