#pragma once

#include <array>
#include <span>
#include <vector>

#include "engine/surface/svi.h"

namespace volmon {

// The loops over points in which an SVI fit spends its time, with several points to a vector.

// One maturity's volatilities over the one that sets the scale, at standardised moneyness z.
struct StandardSmile {
  std::vector<double> z;
  std::vector<double> volatilities;
  double share = 0;  // How far it lies from a surface's first maturity towards its last.
};

// Sums of the products of terms, over a smile's points.
template <std::size_t kTerms>
using Products = std::array<std::array<double, kTerms>, kTerms>;

// The products of the fitted volatility's derivatives by a, b, rho, m and sigma, and then its
// error.
Products<6> ErrorProducts(const Svi& svi, const StandardSmile& smile);

// The products of 1, z - m and sqrt((z - m)^2 + sigma^2), each over the volatility, and then the
// volatility.
Products<4> LinearProducts(double m, double sigma, const StandardSmile& smile);

double SquaredError(const Svi& svi, const StandardSmile& smile);

// Writes Durrleman's g at each z. It has the sign of the density, and is negative too where the
// variance is not positive. Its first term is a square, which here keeps the sign of its root. That
// root is positive in any smile free of arbitrage (Fukasawa 2012), and without the sign a smile on
// the wrong side of zero looks sound between two troughs that no search can cross.
void Durrleman(const Svi& svi, double s, std::span<const double> z, double* g);

}  // namespace volmon
