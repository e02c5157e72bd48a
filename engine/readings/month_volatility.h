#pragma once

#include <string>

#include "market/units.h"

namespace volmon {

// The 30-day implied volatility that the ratio and Heston kernels are driven by.
struct MonthVolatility {
  Points level;
  std::string caveat;
};

}  // namespace volmon
