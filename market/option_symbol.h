#pragma once

#include <optional>
#include <string_view>

#include "market/event.h"

namespace volmon {

struct OptionSymbol {
  Symbol root;
  Date expiry;  // As listed, which before 2015 is often a Saturday.
  Right right = Right::kCall;
  double strike = 0;

  bool operator==(const OptionSymbol&) const = default;
};

// Reads any of these spellings, in either case:
//   SPXW180131C01200000       OCC, with or without its padding or a vendor's prefix ("O:", ".")
//   SPX 110917C100000         OptionMetrics: OCC without the strike's leading zeros
//   ... (SPX1119C400-E)       Cboe's website before 2019: year, day, month letter, strike
//   BTC-5AUG23-58000-P        Deribit, where a 'd' in the strike is the decimal point
std::optional<OptionSymbol> ParseOptionSymbol(std::string_view text);

// 1 for "Jan", "JANUARY" and so on; 0 for anything else.
int MonthOfName(std::string_view name);

}  // namespace volmon
