#include "engine/surface/svi.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "engine/numerics/normal.h"
#include "engine/surface/svi_sums.h"

namespace volmon {
namespace {

double Slope(const Svi& svi, double z) {
  const double d = z - svi.m;
  return svi.b * (svi.rho + d / std::sqrt(d * d + svi.sigma * svi.sigma));
}

// The slope of the out-of-the-money price in the strike: the probability beyond z.
double Tail(const Svi& svi, double z, double s) {
  const double level = svi.Level(z);
  if (level <= 0) return 1;
  const double root = std::sqrt(level);
  const double d2 = -z / root - s * root / 2;
  const double skew = NormalPdf(d2) * Slope(svi, z) / (2 * root);
  return z < 0 ? NormalCdf(-d2) + skew : NormalCdf(d2) - skew;
}

}  // namespace

double Svi::MassOutside(double reach, double s) const {
  return std::abs(Tail(*this, -reach, s)) + std::abs(Tail(*this, reach / 2, s));
}

bool Svi::IsFreeOfArbitrage(double reach, double s) const {
  constexpr int kSplits = 4;
  constexpr double kMostMassOutside = 1e-4;
  const std::span<const double> grid = Grid();
  std::array<double, std::size_t{kSplits} * (kGridSize - 1)> g{};
  for (std::size_t i = 0; i < g.size(); ++i) {
    const double* step = &grid[i / kSplits];
    g[i] = step[0] + (step[1] - step[0]) * static_cast<double>(i % kSplits) / kSplits;
  }
  Durrleman(*this, s, g, g.data());
  if (!std::ranges::all_of(g, [](double value) { return value >= 0; })) return false;
  return a + b * sigma * std::sqrt(1 - rho * rho) > 0 && MassOutside(reach, s) <= kMostMassOutside;
}

std::span<const double> Svi::Grid() {
  static const std::vector<double> grid = [] {
    std::vector<double> points(kGridSize);
    for (int i = 0; i < kGridSize; ++i) points[i] = 1.5 * std::sinh((i - 44) / 10.0);
    return points;
  }();
  return grid;
}

Svi SviSurface::At(double years) const {
  return Blend(first, last,
               std::clamp((years - first_years) / (last_years - first_years), 0.0, 1.0));
}

}  // namespace volmon
