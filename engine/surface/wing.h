#pragma once

#include <algorithm>
#include <cmath>

namespace volmon {

// Total variance beyond an expiry's last quote on one side. Its slope is in at-the-money total
// volatilities for each unit of k, and is positive if variance rises outwards. In those units real
// smiles of every maturity steepen alike as they leave the money, and then run straight, as they
// must in the limit (Lee 2004).
struct Wing {
  double atm_total_volatility = 0;
  double edge_variance = 0;
  double slope = 0;
  double steepening = 0;  // What the slope gains over each at-the-money total volatility.
  double steepest = 0;    // The slope at which that ends.

  // The total volatility at this distance in k beyond the edge.
  double VolatilityAt(double distance) const {
    // A wing that falls stops at this share of the variance at its edge.
    constexpr double kLeastShare = 0.25;
    const double units = distance / atm_total_volatility;
    const double bent =
        steepening > 0 ? std::clamp((steepest - slope) / steepening, 0.0, units) : 0;
    const double gain = slope * units + steepening * bent * (units - bent / 2);
    return std::sqrt(std::max(edge_variance + atm_total_volatility * atm_total_volatility * gain,
                              kLeastShare * edge_variance));
  }
};

}  // namespace volmon
