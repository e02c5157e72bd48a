#pragma once

#include <span>
#include <string_view>

#include "base/outcome.h"
#include "engine/surface/mixture.h"
#include "engine/surface/smile_quotes.h"

namespace volmon {

// How much of a law's figures rests on prices beyond the quoted strikes. Each doubt is how far the
// figure would move if those prices were as low, or as high, as real markets show them.
struct TailDoubts {
  // These are shares of the variance swap's rate.
  double tail = 0;  // The part that comes from beyond the quotes.
  double below = 0;
  double above = 0;
  // These are shares of their own figure.
  double downside = 0;
  double upside = 0;
  double second_moment = 0;
  double kurtosis = 0;
  // These are in the units of their figure. The skew swap is over variance to the power 1.5.
  double skewness = 0;
  double skew_swap = 0;

  // Why the variance swap, and so the law as a whole, has no value, if it has none.
  std::optional<NoValue> Fault() const;
  // Empty if the tails leave the variance swap little room.
  std::string_view Caveat() const;
};

// The law is fitted to quotes from `lowest_k` to `highest_k`. Offers beyond those limit its tails.
// Where another expiry shows the put tail, only a share of the doubt of it remains.
TailDoubts DoubtsOf(const Mixture& law, double lowest_k, double highest_k,
                    std::span<const SmileQuote> offers, double put_doubt_share = 1);

// The doubts of a blend that takes `share` of its variance from the second law.
TailDoubts Blend(const TailDoubts& first, const TailDoubts& second, double share);

// Each gives the figure, unless its doubt is so large that the tails decide it.
Outcome<double> FirmVolatility(double points, double doubt_of_variance);
Outcome<double> FirmSkewness(double skewness, double doubt);
Outcome<double> FirmKurtosis(double kurtosis, double doubt);

}  // namespace volmon
