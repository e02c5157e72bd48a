#include "engine/surface/svi_quotes.h"

#include <cmath>

#include "engine/surface/black.h"
#include "engine/surface/wing_quotes.h"

namespace volmon {

SmileQuotes QuotesFromSurface(const SviSurface& surface, double years, double forward) {
  // The quotes stand at tenths of asinh z, from z = -12.2 to 4.5.
  constexpr int kLowestTenth = -32;
  constexpr int kHighestTenth = 22;
  // Their half spread is a share of the price and one of the total volatility.
  constexpr double kSpreadOfPrice = 1e-3;
  constexpr double kSpreadOfVolatility = 1e-6;
  const Svi svi = surface.At(years);
  const double s = surface.volatility * std::sqrt(years);
  SmileQuotes smile{.forward = forward, .atm_total_volatility = s * std::sqrt(svi.Level(0))};
  for (int step = kLowestTenth; step <= kHighestTenth; ++step) {
    const double z = std::sinh(step / 10.0);
    const double volatility = s * std::sqrt(svi.Level(z));
    const double price = BlackPrice(z * s, volatility);
    const double half_spread = kSpreadOfPrice * price + kSpreadOfVolatility * s;
    if (!(price > 2 * half_spread)) continue;
    if (smile.two_sided == 0) smile.lowest_k = z * s;
    ++smile.two_sided;
    smile.highest_k = z * s;
    smile.quotes.push_back({z * s, price - half_spread, price + half_spread, volatility});
  }
  smile.put_wing = PutWing(smile);
  return smile;
}

}  // namespace volmon
