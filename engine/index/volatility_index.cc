#include "engine/index/volatility_index.h"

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

void IndexTracker::Combine() {
  const Outcome<IndexTerms>& terms = choice_.terms();
  if (!terms) {
    index_ = terms.why();
    return;
  }
  const TotalVariance variance{std::lerp(
      terms->near.strip.variance.value, terms->next.strip.variance.value, terms->WeightAt(years_))};
  if (!(variance.value > 0)) {
    index_ = NoValue{Status::kNoFit, "the two expiries extrapolate to a negative variance"};
    return;
  }
  if (!index_) index_ = VolatilityIndex{};
  index_->level = variance.Over(years_).points();
  index_->terms = *terms;
  index_->caveat = choice_.is_second_best()
                       ? "too few monthly and end-of-week expiries: it uses others"
                       : RateCaveat(*terms);
}

}  // namespace volmon
