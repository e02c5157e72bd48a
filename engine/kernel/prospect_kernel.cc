#include "engine/kernel/prospect_kernel.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace volmon {
namespace {

constexpr double kLossAversion = 2.25;
constexpr double kProspectWeight = 0.65;
constexpr double kCurvature = 0.65;
// Log utility has no bound at zero wealth, where the t law has mass.
constexpr double kLeastWealth = 0.05;
constexpr int kBisections = 36;

// Tversky and Kahneman's (1992) weighting of the chance of an outcome at least this extreme.
double Weight(double p) {
  const double power = std::pow(p, kCurvature);
  return power / std::pow(power + std::pow(1 - p, kCurvature), 1 / kCurvature);
}

double WeightSlope(double p) {
  const double left = std::pow(p, kCurvature);
  const double right = std::pow(1 - p, kCurvature);
  return Weight(p) * (kCurvature / p - (left / p - right / (1 - p)) / (left + right));
}

// A thin slice of the law: its chance, and its weights as a loss and as a gain.
struct Cell {
  double low = 0;
  double high = 0;
  double chance = 0;
  double as_loss = 0;
  double as_gain = 0;
};

std::vector<Cell> CellsOf(const SkewedT& shock) {
  constexpr int kCells = 300;
  constexpr double kReach = 4.5;  // The cells end at this asinh of the shock.
  std::vector<Cell> cells;
  double below = 0;
  for (int i = 0; i < kCells; ++i) {
    const double high = std::sinh(kReach * (2.0 * (i + 1) / kCells - 1));
    const double above = i + 1 == kCells ? 1 : shock.Cdf(high);
    cells.push_back({std::sinh(kReach * (2.0 * i / kCells - 1)), high, above - below,
                     Weight(above) - Weight(below), Weight(1 - below) - Weight(1 - above)});
    below = above;
  }
  return cells;
}

}  // namespace

ProspectKernel::ProspectKernel(const PhysicalLaw& law, double forward,
                               double inverse_discount_factor)
    : law_(law), forward_(forward) {
  const std::vector<Cell> cells = CellsOf(law.shock);
  double total = 0;
  double low = forward - law.deviation;
  double high = forward + 2 * law.deviation;
  // The price of the excess return rises with the mean, so halving finds where it is zero.
  for (int i = 0; i < kBisections; ++i) {
    law_.mean = (low + high) / 2;
    const double break_even = (forward - law_.mean) / law.deviation;
    double excess = 0;
    total = 0;
    for (const Cell& cell : cells) {
      const double gross = law_.mean + law.deviation * (cell.low + cell.high) / 2;
      const double lost = std::clamp((break_even - cell.low) / (cell.high - cell.low), 0.0, 1.0);
      const double price =
          cell.chance / std::max(gross, kLeastWealth) +
          kProspectWeight * std::lerp(cell.as_gain, kLossAversion * cell.as_loss, lost);
      total += price;
      excess += price * (gross - forward);
    }
    if (excess < 0) {
      low = law_.mean;
    } else {
      high = law_.mean;
    }
  }
  scale_ = 1 / (inverse_discount_factor * total);
}

double ProspectKernel::At(double gross) const {
  const double below = law_.shock.Cdf((gross - law_.mean) / law_.deviation);
  const double weight =
      gross < forward_ ? kLossAversion * WeightSlope(below) : WeightSlope(1 - below);
  return scale_ * (1 / std::max(gross, kLeastWealth) + kProspectWeight * weight);
}

}  // namespace volmon
