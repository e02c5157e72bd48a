#pragma once

#include <optional>

#include "market/calendar.h"
#include "market/event.h"

namespace volmon {

// What an option root says about its contracts.
struct RootFacts {
  Symbol underlying;
  Settlement settlement = Settlement::kPm;
};

// The facts for a root of a listed index option ("SPXW"); nothing for any other.
std::optional<RootFacts> FactsOfRoot(const Symbol& root);

// Whether the root lists binary options, or contracts adjusted after a corporate action. They share
// strikes and dates with the plain options, but not payoffs.
bool IsNonStandardRoot(const Symbol& root);

// The settlement of an option whose root is unknown: AM for the monthly expiry of an index.
Settlement UsualSettlement(const Symbol& underlying, Date listed_expiry, const Calendar& calendar);

// When an option ends. A listed date that is no trading day, such as the Saturdays used before
// 2015, means the trading day before it.
Time ExpiryTime(Date listed_expiry, Settlement settlement, const Calendar& calendar);

// The underlying under its usual name: SPX for "SPXW", "GSPC" and the futures "ESU4" or "ES.c.0",
// BTC for "BTC-PERPETUAL". Any other symbol is its own underlying.
Symbol UnderlyingOf(const Symbol& symbol);

// The product of a futures symbol: "ES" for "ESU4", "ESZ24" and "ESH2026". Nothing for other text.
std::optional<Symbol> FuturesProduct(const Symbol& symbol);

// Whether the symbol names a calendar spread ("ESU4-ESZ4"), whose price is a difference.
bool IsFuturesSpread(const Symbol& symbol);

bool IsCoin(const Symbol& underlying);

}  // namespace volmon
