#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "feeds/simulator/bates.h"
#include "tests/support/markets.h"

namespace volmon {

// Gives the prices of the expiry that is so many years away.
using Model = std::function<Pricer(double years)>;

inline Model BlackModel(double volatility, double rate = 0) {
  return [=](double years) {
    return FlatPricer(5002 * std::exp(rate * years), volatility * std::sqrt(years),
                      std::exp(-rate * years));
  };
}

inline Model BatesModel(const Bates& model, double variance) {
  return [=](double years) -> Pricer {
    return [pricer = BatesPricer(model, variance, years)](Right right, double strike) {
      return 5002 * pricer.Call(std::log(strike / 5002)) -
             (right == Right::kPut ? 5002 - strike : 0);
    };
  };
}

// Options on an underlying at 5002, with strikes from far below it to far above.
inline std::vector<Quote> ChainOf(const Model& model, Time now, const std::vector<int>& days,
                                  double half_spread = 0.05) {
  std::vector<Quote> quotes;
  for (const int day : days) {
    const double step = day < 100 ? 25 : 100;
    const Ladder ladder =
        MakeLadder(model(day / 365.0), 100, day < 100 ? 7000 : 14'000, step, half_spread);
    for (const Quote& quote : QuotesOf(ladder, now + Days(day))) quotes.push_back(quote);
  }
  return quotes;
}

}  // namespace volmon
