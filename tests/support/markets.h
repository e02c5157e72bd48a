#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "market/chain.h"

namespace volmon {

// "2024-03-13 10:00", in New York unless it gives a zone.
Time At(std::string_view stamp);
Date On(std::string_view date);

// Black's formula, undiscounted, written apart from the engine's so that it can check it.
double BlackFormula(Right right, double forward, double strike, double total_volatility);

// Gives an option's price.
using Pricer = std::function<double(Right, double strike)>;

Pricer FlatPricer(double forward, double total_volatility, double discount = 1);

// Quotes at strikes `step` apart, `half_spread` around the price. A bid that would be negative is
// zero.
Ladder MakeLadder(const Pricer& price, double lowest, double highest, double step,
                  double half_spread);

std::vector<Quote> QuotesOf(const Ladder& ladder, Time expiry,
                            Settlement settlement = Settlement::kAm);

// Daily variances that wander around 1e-4, on trading days up to and including `last`.
std::vector<DailyRecord> MakeHistory(Date last, int days, unsigned seed = 1);

}  // namespace volmon
