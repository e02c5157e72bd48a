#include "engine/surface/black.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include <boost/math/tools/toms748_solve.hpp>

#include "engine/numerics/normal.h"

namespace volmon {

double BlackPrice(double k, double total_volatility) {
  const double sign = k < 0 ? -1 : 1;
  const double d1 = -k / total_volatility + total_volatility / 2;
  return sign * (NormalCdf(sign * d1) - std::exp(k) * NormalCdf(sign * (d1 - total_volatility)));
}

std::optional<double> ImpliedTotalVolatility(double k, double price) {
  constexpr double kLowest = 1e-8;
  constexpr double kHighest = 12;
  const auto error = [&](double volatility) { return BlackPrice(k, volatility) - price; };
  if (!(error(kLowest) < 0 && error(kHighest) > 0)) return std::nullopt;
  std::uintmax_t iterations = 100;
  const auto [low, high] = boost::math::tools::toms748_solve(
      error, kLowest, kHighest, boost::math::tools::eps_tolerance<double>(45), iterations);
  return (low + high) / 2;
}

}  // namespace volmon
