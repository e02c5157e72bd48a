#pragma once

#include <algorithm>

#include "base/outcome.h"

namespace volmon {

// A chain of monthly expiries always has one within this ratio of 30 days. Over more, a straight
// line in time misses too much of a real term structure's bend.
inline constexpr double kFurthestExpiryRatio = 1.8;

inline constexpr NoValue kNoExpiryNear{Status::kTooFewQuotes,
                                       "no fitted expiry is near the horizon"};

// The longer of two maturities over the shorter.
inline double MaturityRatio(double years, double other_years) {
  return std::max(years / other_years, other_years / years);
}

// Whether the expiries around a maturity are near enough to give its variance. They are the same if
// it has expiries on only one side.
inline bool AreNear(double years, double shorter, double longer) {
  // An expiry must be nearer if it stands alone, or the other is so far off that it nearly does.
  constexpr double kFurthestAlone = 1.5;
  constexpr double kWidestPair = 5;
  const bool is_alone = shorter == longer || longer > kWidestPair * shorter;
  const double ratio = std::min(MaturityRatio(years, shorter), MaturityRatio(years, longer));
  return ratio <= (is_alone ? kFurthestAlone : kFurthestExpiryRatio);
}

}  // namespace volmon
