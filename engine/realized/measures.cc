#include "engine/realized/measures.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/check.h"

namespace volmon {
namespace {

using std::numbers::pi;

// The jump test relies on a limit, so it waits for an hour of 5-minute returns.
constexpr double kLeastReturnsForJumpTest = 12;

double Count(std::span<const double> returns) { return static_cast<double>(returns.size()); }

double Autocovariance(std::span<const double> returns, std::size_t lag) {
  double sum = 0;
  for (std::size_t i = lag; i < returns.size(); ++i) sum += returns[i] * returns[i - lag];
  return sum;
}

// The sum over every run of `length` returns of the product of their sizes.
double Multipower(std::span<const double> returns, std::size_t length) {
  double sum = 0;
  for (std::size_t start = 0; start + length <= returns.size(); ++start) {
    double product = 1;
    for (const double r : returns.subspan(start, length)) product *= std::abs(r);
    sum += product;
  }
  return sum;
}

double Parzen(double x) { return x <= 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * std::pow(1 - x, 3); }

}  // namespace

double DownsideVariance(std::span<const double> returns) {
  double sum = 0;
  for (const double r : returns) sum += r < 0 ? r * r : 0;
  return sum;
}

double Bipower(std::span<const double> returns) { return pi / 2 * Multipower(returns, 2); }

double Quarticity(std::span<const double> returns) {
  double sum = 0;
  for (const double r : returns) sum += r * r * r * r;
  return Count(returns) / 3 * sum;
}

double MedRv(std::span<const double> returns) {
  VOLMON_CHECK(Count(returns) >= kReturnsInMedian);
  double sum = 0;
  for (std::size_t i = 2; i < returns.size(); ++i) {
    const auto [low, high] = std::minmax({std::abs(returns[i - 2]), std::abs(returns[i - 1])});
    sum += std::pow(std::clamp(std::abs(returns[i]), low, high), 2);
  }
  return pi / (6 - 4 * std::numbers::sqrt3 + pi) * Count(returns) / (Count(returns) - 2) * sum;
}

std::optional<double> JumpStatistic(std::span<const double> returns) {
  const double n = Count(returns);
  const double variance = Autocovariance(returns, 0);
  if (n < kLeastReturnsForJumpTest || variance == 0) return std::nullopt;
  const double bipower = Bipower(returns) * n / (n - 1);
  const double quadpower = n * n / (n - 3) * pi * pi / 4 * Multipower(returns, 4);
  const double unevenness = bipower > 0 ? std::max(1.0, quadpower / (bipower * bipower)) : 1;
  return (1 - bipower / variance) / std::sqrt((pi * pi / 4 + pi - 5) * unevenness / n);
}

double RealizedKernel(std::span<const double> returns, double variance) {
  constexpr double kParzenConstant = 3.5134;
  double sum = Autocovariance(returns, 0);
  if (sum == 0 || variance == 0) return sum;
  const double noise_to_signal = sum / (2 * Count(returns)) / variance;
  const double bandwidth = std::min(
      std::ceil(kParzenConstant * std::pow(noise_to_signal, 0.4) * std::pow(Count(returns), 0.6)),
      Count(returns));
  for (std::size_t lag = 1; static_cast<double>(lag) <= bandwidth; ++lag) {
    sum += 2 * Parzen(static_cast<double>(lag) / (bandwidth + 1)) * Autocovariance(returns, lag);
  }
  return sum;
}

}  // namespace volmon
