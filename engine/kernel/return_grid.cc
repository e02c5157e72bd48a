#include "engine/kernel/return_grid.h"

#include <algorithm>
#include <cmath>

namespace volmon {
namespace {

constexpr double kReach = 12;    // The grid ends this many volatilities from zero.
constexpr double kStep = 0.025;  // The nodes are this far apart in asinh(x / scale).
constexpr double kWidestVolatilityRatio = 10;

}  // namespace

bool ReturnGrid::CanResolve(const Mixture& law, double sigma) {
  const double implied = std::sqrt(law.Variance().value);
  return std::max(implied / sigma, sigma / implied) < kWidestVolatilityRatio;
}

ReturnGrid::ReturnGrid(const Mixture& law, double sigma) {
  const double scale = std::max(std::sqrt(law.Variance().value), sigma);
  const double anchor = std::asinh(std::log(kCrashReturn) / scale);
  const double end = std::asinh(kReach);
  const auto first = static_cast<int>(std::floor((-end - anchor) / kStep));
  const auto last = static_cast<int>(std::ceil((end - anchor) / kStep));
  for (int i = first; i <= last; ++i) {
    const double rise = std::exp(anchor + i * kStep);
    log_returns.push_back(i == 0 ? std::log(kCrashReturn) : scale * (rise - 1 / rise) / 2);
    gross_returns.push_back(std::exp(log_returns.back()));
    widths.push_back(scale * (rise + 1 / rise) / 2 * kStep);
  }
}

std::vector<double> ReturnGrid::LogMasses(const Mixture& law) const {
  std::vector<double> masses(widths.size());
  for (std::size_t i = 0; i < masses.size(); ++i)
    masses[i] = law.LogDensity(log_returns[i]) + std::log(widths[i]);
  return masses;
}

Moments ReturnGrid::MomentsOf(std::span<const double> masses) const {
  double mean = 0;
  for (std::size_t i = 0; i < masses.size(); ++i) mean += masses[i] * gross_returns[i];
  double second = 0;
  double third = 0;
  double fourth = 0;
  for (std::size_t i = 0; i < masses.size(); ++i) {
    const double d = gross_returns[i] - mean;
    second += masses[i] * d * d;
    third += masses[i] * d * d * d;
    fourth += masses[i] * d * d * d * d;
  }
  return Moments::FromCentral(mean, second, third, fourth);
}

double ReturnGrid::CrashChance(std::span<const double> masses) const {
  const double threshold = std::log(kCrashReturn);
  double chance = 0;
  for (std::size_t i = 0; i < masses.size() && log_returns[i] <= threshold; ++i) {
    chance += log_returns[i] == threshold ? masses[i] / 2 : masses[i];
  }
  return chance;
}

}  // namespace volmon
