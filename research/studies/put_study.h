#pragma once

#include <array>
#include <vector>

#include "research/history/market_history.h"

namespace volmon {

inline constexpr std::array kPutStrikes{0.90, 0.95, 1.00};

// Buying 30-day puts at one day's fitted prices, and holding them to the end.
struct PutDay {
  Date date;
  bool is_turbulent = false;  // The forecast is above the median of the earlier days' forecasts.
  std::array<double, kPutStrikes.size()> expected{};  // Under the pricing kernel.
  std::array<double, kPutStrikes.size()> realized{};
};

// The first half year of forecasts only sets the median.
std::vector<PutDay> PutHistory(const std::vector<OptionDay>& days, const DailyValues& closes,
                               const KernelParameters& kernel);

}  // namespace volmon
