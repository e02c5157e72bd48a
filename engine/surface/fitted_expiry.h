#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/book/frozen_expiry.h"
#include "engine/surface/market_fit.h"
#include "engine/surface/svi_fit.h"
#include "engine/surface/term_structure.h"

namespace volmon {

// A market fit, with the bounds that it was made within.
struct BoundedFit {
  std::vector<CalendarBound> bounds;
  Outcome<MarketFit> fit = NoValue{};
};

// What has been worked out from one expiry's quotes, and holds for as long as they do.
struct ExpiryWork {
  // The fit with no calendar bounds.
  const Outcome<MarketFit>& FitAlone() {
    if (!alone) alone = FitMarket(smile);
    return *alone;
  }

  double inverse_discount_factor = 0;
  SmileQuotes smile;
  std::optional<Outcome<MarketFit>> alone;
  BoundedFit between_prices;                              // Held between its neighbours' prices.
  BoundedFit between_variances;                           // Held between their swaps too.
  std::optional<std::pair<double, Outcome<SviFit>>> svi;  // With the maturity it was made at.
};

struct FittedExpiry {
  Time time;
  Term term;
  std::shared_ptr<ExpiryWork> work;  // Null if it is stale or has no forward.
  Outcome<Slice> slice = NoValue{};
  int inside = 0;
  // Whether it has enough quotes for a fit of its own, at a level in line with the other expiries'.
  bool is_sound = false;
  // The share of its doubt of the put tail that remains, given what the lender of its wing shows.
  double put_doubt_share = 1;

  bool from_svi() const { return slice && slice->provenance.from_svi; }
};

// With kMonth, a fit may leave out whatever cannot change the 30-day law.
enum class Reach : std::uint8_t { kEveryExpiry, kMonth };

// The forwards of the expiries that have one.
inline std::vector<ForwardPoint> ForwardsOf(std::span<const FittedExpiry> expiries) {
  std::vector<ForwardPoint> forwards;
  for (const FittedExpiry& expiry : expiries) {
    if (expiry.work)
      forwards.push_back(
          {expiry.term.years, expiry.term.inverse_discount_factor, expiry.work->smile.forward});
  }
  return forwards;
}

}  // namespace volmon
