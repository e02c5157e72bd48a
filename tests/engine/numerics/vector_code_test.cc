#include <cmath>
#include <numeric>

#include "engine/numerics/normal.h"
#include "engine/numerics/weighted_products.h"
#include "engine/surface/mixture.h"
#include "engine/surface/svi_sums.h"
#include "tests/support/markets.h"
#include "tests/support/vector_targets.h"

namespace volmon {
namespace {

// Counts that fall short of a vector, fill one, and overrun one.
constexpr std::array kCounts{1, 3, 8, 13, 36};

TEST(VectorCode, AMixturePricesAsBlacksFormulaDoes) {
  for (const int count : kCounts) {
    Mixture law;
    for (int j = 0; j < count; ++j) {
      const double log_mean = 0.6 * std::sin(j);
      law.parts.push_back(
          {1.0 / count, {std::exp(log_mean), log_mean, 0.004 * std::pow(3, j % 7)}});
    }
    ForEachVectorTarget([&] {
      for (int step = -150; step <= 150; ++step) {
        const double k = step / 100.0;
        std::vector<double> each(count + 1, -1);
        law.PriceParts(k, 2, each.data());
        EXPECT_EQ(each.back(), -1);
        double price = 0;
        double density = 0;
        for (std::size_t j = 0; const auto& [weight, part] : law.parts) {
          const double black =
              BlackFormula(k < 0 ? Right::kPut : Right::kCall, part.mean, std::exp(k), part.width);
          ASSERT_NEAR(each[j++], 2 * black, 2e-14) << k;
          price += weight * black;
          density +=
              weight * NormalPdf((k - part.log_mean) / part.width + part.width / 2) / part.width;
        }
        ASSERT_NEAR(law.Price(k), price, 1e-14) << k;
        ASSERT_NEAR(law.Density(k), density, 1e-12 * density + 1e-290) << k;
      }
    });
  }
}

TEST(VectorCode, WeightedProductsAgreeWithEigens) {
  const Eigen::MatrixXd columns = Eigen::MatrixXd::Random(3 * kProductRows, 29);
  const Eigen::VectorXd weights = Eigen::VectorXd::Random(29);
  const Eigen::MatrixXd expected = columns * weights.asDiagonal() * columns.transpose();
  ForEachVectorTarget([&] {
    const Eigen::MatrixXd error =
        (WeightedProducts(columns, weights) - expected).triangularView<Eigen::Lower>();
    EXPECT_LT(error.norm(), 1e-13);
  });
}

constexpr Svi kSmile{.a = 0.3, .b = 0.45, .rho = -0.7, .m = 0.6, .sigma = 0.9};

TEST(VectorCode, SviSumsAgreeWithNumericalDerivatives) {
  constexpr std::array kParameters{&Svi::a, &Svi::b, &Svi::rho, &Svi::m, &Svi::sigma};
  for (const int count : kCounts) {
    StandardSmile smile;
    Eigen::MatrixXd errors(6, count);
    Eigen::MatrixXd linear(4, count);
    for (int i = 0; i < count; ++i) {
      const double z = smile.z.emplace_back(i / 4.0 - 6);
      const double volatility = smile.volatilities.emplace_back(1.5 + std::sin(i) / 4);
      for (int j = 0; j < 5; ++j) {
        Svi up = kSmile;
        Svi down = kSmile;
        up.*kParameters[j] += 1e-5;
        down.*kParameters[j] -= 1e-5;
        errors(j, i) = (std::sqrt(up.Level(z)) - std::sqrt(down.Level(z))) / 2e-5;
      }
      errors(5, i) = std::sqrt(kSmile.Level(z)) - volatility;
      linear.col(i) << 1 / volatility, (z - 1) / volatility, std::hypot(z - 1, 2) / volatility,
          volatility;
    }
    ForEachVectorTarget([&] {
      const Eigen::Matrix<double, 6, 6> of_errors(ErrorProducts(kSmile, smile)[0].data());
      EXPECT_TRUE(of_errors.isApprox(errors * errors.transpose(), 1e-8));
      const Eigen::Matrix4d of_linear(LinearProducts(1, 2, smile)[0].data());
      EXPECT_TRUE(of_linear.isApprox(linear * linear.transpose(), 1e-13));
      EXPECT_NEAR(SquaredError(kSmile, smile), errors.row(5).squaredNorm(), 1e-12);
    });
  }
}

// Gatheral and Jacquier (2014), equation 2.1, in raw total variance.
TEST(VectorCode, DurrlemansFunctionAgreesWithItsDefinition) {
  constexpr double kScale = 0.2;
  const auto w = [](double k) { return kSmile.Raw(kScale).Level(k); };
  std::vector<double> z(21);
  std::iota(z.begin(), z.end(), -12);
  ForEachVectorTarget([&] {
    std::vector<double> g(z.size());
    Durrleman(kSmile, kScale, z, g.data());
    for (std::size_t i = 0; i < z.size(); ++i) {
      const double k = z[i] * kScale;
      const double slope = (w(k + 1e-4) - w(k - 1e-4)) / 2e-4;
      const double bend = (w(k + 1e-4) - 2 * w(k) + w(k - 1e-4)) / 1e-8;
      EXPECT_NEAR(g[i],
                  std::pow(1 - k * slope / (2 * w(k)), 2) - slope * slope / 4 * (1 / w(k) + 0.25) +
                      bend / 2,
                  1e-6);
    }
  });
}

}  // namespace
}  // namespace volmon
