#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/book/frozen_expiry.h"
#include "engine/surface/horizon.h"
#include "engine/surface/market_fit.h"
#include "engine/surface/surface_method.h"
#include "engine/surface/svi_fit.h"
#include "engine/surface/term_structure.h"

namespace volmon {

// What has been worked out from one expiry's quotes, and holds for as long as they do.
struct ExpiryWork {
  double inverse_discount_factor = 0;
  SmileQuotes smile;
  std::optional<Outcome<MarketFit>> alone;  // The fit with no calendar bounds.
  std::vector<CalendarBound> bounds;        // Those that `bounded` was made within.
  Outcome<MarketFit> bounded = NoValue{};
  std::optional<std::pair<double, Outcome<SviFit>>> svi;  // With the maturity it was made at.
};

struct FittedExpiry {
  Time time;
  Term term;
  std::shared_ptr<ExpiryWork> work;  // Null if it is stale or has no forward.
  Outcome<Slice> slice = NoValue{};
  int inside = 0;
  bool from_svi = false;
};

struct FittedSurface {
  std::vector<FittedExpiry> expiries;
  std::vector<Slice> slices;  // In order of time.
  bool uses_svi = false;

  Outcome<HorizonDistribution> LawAt(double years) const;
};

// With kMonth, a fit may leave out whatever cannot change the 30-day law.
enum class Reach : std::uint8_t { kEveryExpiry, kMonth };

// The forwards of the expiries that have one.
std::vector<ForwardPoint> ForwardsOf(std::span<const FittedExpiry> expiries);

// Fits every expiry of one underlying, and again only those that have changed. An expiry that
// cannot be fitted is left out with a reason, and costs the others nothing.
class SurfaceFitter {
 public:
  FittedSurface Fit(const std::vector<FrozenExpiry>& chain, std::optional<double> spot,
                    SurfaceMethod method, Reach reach);

  // The first step alone: each expiry's forward and quotes.
  std::vector<FittedExpiry> Prepare(const std::vector<FrozenExpiry>& chain,
                                    std::optional<double> spot);

 private:
  std::map<std::shared_ptr<const Ladder>, std::shared_ptr<ExpiryWork>> work_;
};

}  // namespace volmon
