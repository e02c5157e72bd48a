#include "engine/surface/term_structure.h"

#include <algorithm>
#include <cmath>

namespace volmon {
namespace {

// The log of a discounted forward, which falls with time at the dividend yield.
struct Anchor {
  double years = 0;
  double level = 0;
};

double LevelAt(const std::vector<Anchor>& anchors, double years) {
  constexpr double kShortestBase = 0.05;  // Over less, noise in the forwards swamps the yield.
  constexpr double kLargestYield = 0.1;
  const auto after = std::ranges::upper_bound(anchors, years, {}, &Anchor::years);
  if (after != anchors.begin() && after != anchors.end()) {
    const Anchor& before = *std::prev(after);
    return std::lerp(before.level, after->level,
                     (years - before.years) / (after->years - before.years));
  }
  const double base = anchors.back().years - anchors.front().years;
  const double slope =
      base < kShortestBase ? 0 : (anchors.back().level - anchors.front().level) / base;
  const Anchor& nearest = after == anchors.end() ? anchors.back() : anchors.front();
  return nearest.level + std::clamp(slope, -kLargestYield, kLargestYield) * (years - nearest.years);
}

}  // namespace

void FillForwards(std::span<ForwardPoint> points, std::optional<double> spot) {
  std::vector<Anchor> anchors;
  if (spot) anchors.push_back({0, std::log(*spot)});
  for (const auto& [years, inverse_discount_factor, forward] : points) {
    if (forward) anchors.push_back({years, std::log(*forward / inverse_discount_factor)});
  }
  for (auto& [years, inverse_discount_factor, forward] : points) {
    if (!forward && !anchors.empty())
      forward = inverse_discount_factor * std::exp(LevelAt(anchors, years));
  }
}

double CarryTo(std::span<const ForwardPoint> points, double years) {
  if (points.empty()) return 1;
  const ForwardPoint& first = points.front();
  constexpr double kLongestExtension = 5;  // A slope serves over this multiple of its base.
  const double shortest_base = years / kLongestExtension;
  const auto far = std::ranges::lower_bound(points, std::max(years, first.years + shortest_base),
                                            {}, &ForwardPoint::years);
  const ForwardPoint& second = far == points.end() ? points.back() : *far;
  if (second.years - first.years < shortest_base) return 1;
  return std::pow(*second.forward / *first.forward, years / (second.years - first.years));
}

std::vector<bool> LongestConsistentRun(std::span<const double> total_volatilities) {
  // Noise may take a total volatility down to this share of an earlier one.
  constexpr double kNoise = 0.97;
  const std::size_t count = total_volatilities.size();
  std::vector<std::size_t> length(count);
  std::vector<std::size_t> previous(count, count);
  for (std::size_t i = 0; i < count; ++i) {
    if (total_volatilities[i] <= 0) continue;
    length[i] = 1;
    for (std::size_t j = 0; j < i; ++j) {
      if (total_volatilities[i] < kNoise * total_volatilities[j] || length[j] < length[i]) continue;
      length[i] = length[j] + 1;
      previous[i] = j;
    }
  }
  std::vector<bool> kept(count);
  for (std::size_t i = std::ranges::max_element(length) - length.begin();
       i < count && length[i] > 0; i = previous[i]) {
    kept[i] = true;
  }
  return kept;
}

}  // namespace volmon
