#pragma once

#include "feeds/files/layout/layout.h"

namespace volmon {

// The units that a table's numbers are in, judged from their sizes.
struct Scales {
  double strike_divisor = 1;
  double price_divisor = 1;
  bool prices_in_coin = false;  // For the underlyings that are coins.
};

Scales FindScales(const TableSample& sample, const Layout& layout);

}  // namespace volmon
