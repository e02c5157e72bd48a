#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "market/event.h"

namespace volmon {

// One moment's quotes of one underlying.
struct Chain {
  std::string name;
  Time time;
  std::vector<Quote> quotes;
};

// The ways in which real chains are dirty.
enum class Spoiler : std::uint8_t {
  // These spoil one quote, in an expiry that the one-month figures use.
  kPlaceholderAsk,
  kStubBid,
  kNoBid,
  kStalePrice,
  kMisplacedPoint,
  kPutEqualsCall,
  // These spoil many.
  kRunOfPlaceholders,
  kRunOfStalePrices,
  kStubsInTheMoney,
  kCutToTheMoney,
  kHoleInStrikes,
  kMissingExpiries,
};

inline constexpr std::array kOneQuoteSpoilers{Spoiler::kPlaceholderAsk, Spoiler::kStubBid,
                                              Spoiler::kNoBid,          Spoiler::kStalePrice,
                                              Spoiler::kMisplacedPoint, Spoiler::kPutEqualsCall};
inline constexpr std::array kManyQuoteSpoilers{
    Spoiler::kRunOfPlaceholders, Spoiler::kRunOfStalePrices, Spoiler::kStubsInTheMoney,
    Spoiler::kCutToTheMoney,     Spoiler::kHoleInStrikes,    Spoiler::kMissingExpiries};

// Returns what it did, for a failure's message.
std::string Spoil(Spoiler spoiler, std::mt19937& random, Chain& chain);

}  // namespace volmon
