#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "market/chain.h"

namespace volmon {

// Why a quote is no market.
enum class QuoteFault : std::uint8_t { kNone, kWideSpread, kOutOfOrder, kOffParity };

std::string_view ReasonOf(QuoteFault fault);

inline const BidAsk& SideOf(const StrikeQuotes& quotes, Right right) {
  return right == Right::kCall ? quotes.call : quotes.put;
}

// These hold a quote against those at other strikes of its expiry, and so take constant time. Only
// options with an ask are quoted: the others are never at fault, and say nothing of their
// neighbours.

// How many rows of a ladder away a neighbour may be.
inline constexpr std::size_t kNeighbourReach = 8;

// The quick check: whether the quote disagrees with the nearest quote on either side of it, or with
// the other option at its strike. That cannot tell which of the two is wrong.
bool IsInDoubt(const Ladder& ladder, std::size_t row, Right right);

// The full check, against three quotes on either side. It takes two of them to find a fault.
QuoteFault FaultOf(const Ladder& ladder, std::size_t row, Right right);

}  // namespace volmon
