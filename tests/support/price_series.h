#pragma once

#include <random>
#include <string>
#include <vector>

#include "market/time.h"

namespace volmon {

struct DayBar {
  Date date;
  double open = 0;
  double high = 0;
  double low = 0;
  double close = 0;
  double variance = 0;  // The realized variance from close to close.

  void Scale(double factor);
};

struct PricePrint {
  Time time;
  std::string symbol;
  double price = 0;
};

// Trading days through `last`, of a share whose volatility wanders around `daily_volatility`.
std::vector<DayBar> SimulateDays(Date last, int count, double daily_volatility,
                                 std::mt19937& random);

// The session of `date`, after a close of `price`: a print just after the open, and one every step.
std::vector<PricePrint> SimulateSession(Date date, double price, double daily_volatility,
                                        Duration step, std::mt19937& random);

// Divides the prices by the ratio, from the day at `place` on.
void SplitFrom(std::vector<DayBar>& days, std::size_t place, double ratio);

std::string OhlcText(const std::vector<DayBar>& days);
std::string VarianceText(const std::vector<DayBar>& days);
std::string PrintsText(const std::vector<PricePrint>& prints);

}  // namespace volmon
