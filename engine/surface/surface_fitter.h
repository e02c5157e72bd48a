#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "engine/surface/fitted_expiry.h"
#include "engine/surface/horizon.h"
#include "engine/surface/surface_method.h"

namespace volmon {

struct FittedSurface {
  std::vector<FittedExpiry> expiries;
  std::vector<Slice> slices;  // In order of time.
  bool uses_svi = false;

  // The law at a horizon, unless its tails decide it.
  Outcome<HorizonDistribution> LawAt(double years) const;

  // The same whatever its tails are, so it is to be read only where it is quoted.
  Outcome<HorizonDistribution> SmileAt(double years) const;
};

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
