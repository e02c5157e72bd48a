#pragma once

#include <optional>

namespace volmon {

// Throughout the surface code, prices are undiscounted and divided by the forward, k is ln(K/F),
// and a total volatility is the standard deviation of the log price at expiry.

// Black's (1976) price of the out-of-the-money option: the put for k < 0, else the call.
double BlackPrice(double k, double total_volatility);

// The inverse of BlackPrice. Nothing for a price that no volatility gives.
std::optional<double> ImpliedTotalVolatility(double k, double price);

}  // namespace volmon
