#include "engine/swaps/volatility_index.h"

#include <algorithm>
#include <cmath>

namespace volmon {

std::string_view RateCaveat(const IndexTerms& terms) {
  switch (std::max(terms.near.term.rate_source, terms.next.term.rate_source)) {
    case RateSource::kParity:
      return "no rate curve for this day: rates are implied from put-call parity";
    case RateSource::kNone:
      return "no rate curve for this day, and too few pairs to imply one: not discounted";
    case RateSource::kGiven:
      break;
  }
  return {};
}

Outcome<VolatilityIndex> ComputeIndex(Book& book, int target_days) {
  Outcome<IndexTerms> terms = ChooseTerms(book, target_days, Eligible::kCboe);
  std::string_view caveat;
  if (terms) {
    caveat = RateCaveat(*terms);
  } else {
    const Outcome<IndexTerms> any = ChooseTerms(book, target_days, Eligible::kAny);
    if (!any) return terms.why();
    terms = any;
    caveat = "too few monthly and end-of-week expiries: it uses others";
  }
  const double years = YearsOf(Days(target_days));
  const TotalVariance variance{std::lerp(terms->near.strip.variance.value,
                                         terms->next.strip.variance.value, terms->WeightAt(years))};
  if (!(variance.value > 0)) {
    return NoValue{Status::kNoFit, "the two expiries extrapolate to a negative variance"};
  }
  return VolatilityIndex{variance.Over(years).points(), *terms, caveat};
}

}  // namespace volmon
