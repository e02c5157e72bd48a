#include "engine/numerics/regression.h"

#include <cmath>
#include <random>

#include <gtest/gtest.h>

namespace volmon {
namespace {

TEST(Regression, MatchesASmallCaseWorkedByHand) {
  // The line is 0.5 + 1.5 x, which leaves residuals of 0.5, -1 and 0.5.
  const Regression fit = Regress(std::vector{1.0, 1.0, 4.0}, {{0, 1, 2}}, 0).value();
  EXPECT_NEAR(fit.coefficients[0], 0.5, 1e-12);
  EXPECT_NEAR(fit.coefficients[1], 1.5, 1e-12);
  EXPECT_NEAR(fit.r_squared, 0.75, 1e-12);
  EXPECT_NEAR(fit.standard_errors[1], std::sqrt(0.25 + 0.25) / 2, 1e-12);
  // Deviations of -1, -1 and 2 have squares that sum to 6, and neighbours' products that sum to -1.
  EXPECT_NEAR(Regress(std::vector{1.0, 1.0, 4.0}, {}, 1)->standard_errors[0],
              std::sqrt(6 - 1.0) / 3, 1e-12);
}

TEST(Regression, NeweyWestErrorsAllowForOverlap) {
  // The mean of n sums of six neighbouring shocks has a variance of 36 / n.
  std::mt19937 random(1);
  std::normal_distribution<double> shock;
  std::vector<double> sums(40'005);
  for (std::size_t i = 0; i + 5 < sums.size(); ++i) {
    const double value = shock(random);
    for (std::size_t j = i; j < i + 6; ++j) sums[j] += value;
  }
  EXPECT_NEAR(Regress(sums, {}, 60)->standard_errors[0], 0.03, 0.002);
  EXPECT_NEAR(Regress(sums, {}, 0)->standard_errors[0], 0.03 / std::sqrt(6), 0.001);
}

TEST(Regression, RefusesCollinearTermsOrTooFewRows) {
  EXPECT_FALSE(Regress(std::vector{1.0, 2.0, 4.0}, {{5, 5, 5}}, 0));
  EXPECT_FALSE(Regress(std::vector{1.0, 2.0, 4.0}, {{0, 0, 0}}, 0));
  EXPECT_FALSE(Regress(std::vector{1.0, 2.0}, {{0, 1}}, 0));
}

}  // namespace
}  // namespace volmon
