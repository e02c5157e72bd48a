#include "engine/kernel/density_ratio.h"

#include <array>
#include <cmath>
#include <utility>

#include "engine/numerics/pause_point.h"

namespace volmon {
namespace {

// The likely range leaves out this much of the physical law on either side.
constexpr double kTail = 0.005;
constexpr double kLowestReturn = 0.05;

// Gauss's rules: Legendre's on the unit interval, and Hermite's for the standard normal law.
constexpr std::array<std::pair<double, double>, 3> kLegendre{
    {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};
constexpr std::array<std::pair<double, double>, 5> kHermite{
    {{-2.856970013872806, 0.011257411327721},
     {-1.355626179974266, 0.222075922005613},
     {0, 0.533333333333333},
     {1.355626179974266, 0.222075922005613},
     {2.856970013872806, 0.011257411327721}}};

}  // namespace

double ButterflyWidth(const HorizonDistribution& risk_neutral) {
  constexpr double kDeviationsBetweenDeltas = 0.385;  // From 50 delta to 35.
  constexpr double kDeviationInAtmPuts = 2.5066;      // The root of 2 pi.
  return kDeviationsBetweenDeltas * kDeviationInAtmPuts *
         risk_neutral.law.Put(risk_neutral.law.Mean());
}

double ButterflyKernel(const HorizonDistribution& risk_neutral, const PhysicalLaw& physical,
                       double gross) {
  const Mixture& law = risk_neutral.law;
  const double width = ButterflyWidth(risk_neutral);
  const double price = law.Put(gross - width) - 2 * law.Put(gross) + law.Put(gross + width);
  double payoff = 0;
  for (const auto& [offset, weight] : kLegendre) {
    payoff += weight * (1 - offset) * width * width *
              (physical.Density(gross - offset * width) + physical.Density(gross + offset * width));
  }
  return std::max(price, 0.0) / (risk_neutral.inverse_discount_factor * payoff);
}

KernelCurve OverLikelyRange(const PhysicalLaw& physical,
                            const std::function<double(double)>& kernel) {
  return {std::max(physical.Quantile(kTail), kLowestReturn), physical.Quantile(1 - kTail), kernel};
}

KernelCurve ForwardKernel(const WaitingPeriod& before, const KernelCurve& through,
                          const ReturnModel& month, Points index) {
  // Where the index would fall to nothing, the month keeps this much volatility.
  constexpr double kLeastDeviation = 0.005;
  constexpr int kShockNodes = 32;
  const IndexProcess& process = before.index;
  const double expected_index =
      process.mean + process.persistence * (ScaledIndex(index, 1) - process.mean);
  const auto shock_at = [&](double gross) {
    return (gross - before.law.mean) / before.law.deviation;
  };
  const std::vector<SkewedT::Node> shocks = before.law.shock.Nodes(
      shock_at(before.kernel.returns.front()), shock_at(before.kernel.returns.back()), kShockNodes);

  PhysicalLaw law{1 + month.mu,
                  std::max(month.Deviation(expected_index + process.square), kLeastDeviation),
                  {month.xi, month.nu}};
  return OverLikelyRange(PhysicalLaw(law), [&](double gross) {
    PausePoint();
    double sum = 0;
    double total = 0;
    for (const auto& [shock, mass] : shocks) {
      // Bayes's rule: a large return in the month makes a large shock before it more likely.
      double likelihood = 0;
      for (const auto& [noise, weight] : kHermite) {
        const double later_index = expected_index +
                                   (process.linear + process.square * shock) * shock +
                                   process.noise * noise;
        law.deviation = std::max(month.Deviation(later_index), kLeastDeviation);
        likelihood += weight * law.Density(gross);
      }
      const double earlier = before.law.mean + before.law.deviation * shock;
      sum += mass * likelihood * through.At(earlier * gross) / before.kernel.At(earlier);
      total += mass * likelihood;
    }
    return sum / total;
  });
}

}  // namespace volmon
