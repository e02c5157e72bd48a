#pragma once

#include <algorithm>
#include <string>

#include "base/caveat.h"
#include "engine/book/expiry.h"
#include "engine/index/index_caveats.h"

namespace volmon {

// The words are those that the index has for the same thing.
inline std::string_view RateCaveat(RateSource source) {
  IndexCaveats caveats;
  caveats.AddIf(source == RateSource::kParity, IndexCaveat::kRateFromParity);
  caveats.AddIf(source == RateSource::kNone, IndexCaveat::kNoRate);
  return caveats.Text();
}

// What a fitted figure was made from, where that is less than the best.
struct Provenance {
  bool from_svi = false;
  RateSource rate_source = RateSource::kGiven;

  // That of a figure made from both.
  Provenance With(const Provenance& other) const {
    return {from_svi || other.from_svi, std::max(rate_source, other.rate_source)};
  }

  std::string Caveat() const {
    return JoinCaveats({from_svi ? "from the ten-parameter SVI surface, not the market fit" : "",
                        RateCaveat(rate_source)});
  }
};

}  // namespace volmon
