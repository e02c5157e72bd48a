#include "market/coin_forward.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace volmon {
namespace {

constexpr std::size_t kVotingStrikes = 5;
// Every price of the expiry is multiplied by the forward, so a forward this far out moves them all.
constexpr double kFurthestFromMedian = 0.005;

struct ParityPoint {
  double gap = 0;  // |call - put|
  double forward = 0;
};

}  // namespace

std::optional<double> CoinForward(const CoinLadder& ladder) {
  std::vector<ParityPoint> points;
  for (const auto& [strike, row] : ladder) {
    const double gap = std::abs(row.call_less_put());
    if (row.call.two_sided() && row.put.two_sided() && gap < 1)
      points.push_back({gap, strike / (1 - row.call_less_put())});
  }
  if (points.empty()) return std::nullopt;
  const auto voters =
      points.begin() + static_cast<std::ptrdiff_t>(std::min(points.size(), kVotingStrikes));
  std::ranges::partial_sort(points, voters, {}, [](const ParityPoint& point) {
    return std::pair(point.gap, point.forward);
  });
  points.erase(voters, points.end());
  const double nearest = points.front().forward;
  if (points.size() < 3) return nearest;

  std::ranges::sort(points, {}, &ParityPoint::forward);
  const double median = points[points.size() / 2].forward;
  return std::abs(nearest / median - 1) <= kFurthestFromMedian ? nearest : median;
}

}  // namespace volmon
