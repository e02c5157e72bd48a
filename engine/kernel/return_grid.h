#pragma once

#include <span>
#include <vector>

#include "engine/surface/mixture.h"

namespace volmon {

// Nodes for integrating over a bounded range of log returns: dense in the middle, where narrow
// densities live, and sparse in the tails. One node is at the crash threshold, a loss of 10%.
struct ReturnGrid {
  static constexpr double kCrashReturn = 0.9;

  // Covers 12 times `scale`, a volatility over the horizon, on either side of zero.
  explicit ReturnGrid(double scale);

  // The moments, and the chance of a crash, of the law that has these masses at the nodes.
  Moments MomentsOf(std::span<const double> masses) const;
  double CrashChance(std::span<const double> masses) const;

  std::vector<double> log_returns;
  std::vector<double> widths;  // A density at a node times its width is the node's mass.
};

}  // namespace volmon
