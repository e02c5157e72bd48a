#include "engine/surface/calendar_bounds.h"

#include <algorithm>
#include <cmath>

namespace volmon {
namespace {

constexpr int kPoints = 80;

// Room for a basis that cannot follow its neighbour's exactly; far under a tick.
constexpr double kSlack = 1e-6;

}  // namespace

std::vector<CalendarBound> CalendarBounds(const SmileQuotes& smile, const Slice* shorter,
                                          const Slice* longer) {
  const double scale = 2 * smile.atm_total_volatility;
  std::vector<CalendarBound> bounds;
  for (const Slice* neighbour : {shorter, longer}) {
    if (neighbour == nullptr) continue;
    const double side = neighbour == shorter ? 1 : -1;
    const double low = std::asinh(std::max(smile.lowest_k, neighbour->lowest_k) / scale);
    const double high = std::asinh(std::min(smile.highest_k, neighbour->highest_k) / scale);
    for (int i = 0; i < kPoints; ++i) {
      const double k = scale * std::sinh(std::lerp(low, high, i / (kPoints - 1.0)));
      bounds.push_back({k, neighbour->law.Price(k) - side * kSlack, side});
    }
  }
  return bounds;
}

bool Obeys(const Mixture& law, const std::vector<CalendarBound>& bounds) {
  return std::ranges::all_of(bounds, [&](const CalendarBound& bound) {
    const double price = bound.k ? law.Price(*bound.k) : law.Variance().value;
    return bound.side * (price - bound.price) >= 0;
  });
}

}  // namespace volmon
