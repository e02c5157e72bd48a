#include "engine/surface/svi_quotes.h"

#include <cmath>

#include "engine/surface/black.h"

namespace volmon {

SmileQuotes QuotesFromSurface(const SviSurface& surface, double years, double forward) {
  const Svi svi = surface.At(years);
  const double s = surface.volatility * std::sqrt(years);
  SmileQuotes smile{.forward = forward, .atm_total_volatility = s * std::sqrt(svi.Level(0))};
  for (int step = -32; step <= 22; ++step) {
    const double z = std::sinh(step / 10.0);
    const double price = BlackPrice(z * s, s * std::sqrt(svi.Level(z)));
    const double half_spread = 1e-3 * price + 1e-6 * s;
    if (!(price > 2 * half_spread)) continue;
    if (smile.two_sided++ == 0) smile.lowest_k = z * s;
    smile.highest_k = z * s;
    smile.quotes.push_back({z * s, price - half_spread, price + half_spread});
  }
  return smile;
}

}  // namespace volmon
