#pragma once

#include <map>
#include <memory>
#include <vector>

#include "engine/pipeline/model_job.h"
#include "engine/surface/horizon.h"
#include "engine/surface/market_fit.h"

namespace volmon {

struct FittedSurface {
  std::vector<Slice> slices;  // In order of time.
  int two_sided = 0;          // Out-of-the-money quotes with a bid, in those slices.
  int inside = 0;
  int impossible = 0;
  NoValue first_fault{Status::kTooFewQuotes, "no expiry has recent quotes"};
};

// Fits every expiry of one underlying, and again only those that have changed.
class SurfaceFitter {
 public:
  FittedSurface Fit(const std::vector<FrozenExpiry>& chain);

 private:
  struct ExpiryFit {
    double growth = 0;
    Outcome<SmileQuotes> smile = NoValue{};
    Outcome<MarketFit> fit = NoValue{};
  };

  static ExpiryFit FitExpiry(const FrozenExpiry& expiry);

  std::map<std::shared_ptr<const Ladder>, ExpiryFit> fits_;
};

}  // namespace volmon
