#include "engine/index/volatility_index.h"

#include <cmath>

#include "engine/index/index_checks.h"

namespace volmon {
namespace {

// The expiries with which Cboe's index of that many days equals its official closes.
Eligible OfficialExpiries(int target_days) {
  if (target_days >= 366) return Eligible::kQuarterly;
  if (target_days >= 184) return Eligible::kMonthly;
  if (target_days >= 93) return Eligible::kEndOfMonth;
  return Eligible::kEndOfWeek;
}

}  // namespace

IndexTracker::IndexTracker(int target_days)
    : years_(YearsOf(Days(target_days))), choice_(target_days, OfficialExpiries(target_days)) {}

void IndexTracker::Combine() {
  const Outcome<IndexTerms>& terms = choice_.terms();
  if (!terms) {
    index_ = terms.why();
    return;
  }
  const double weight = terms->WeightAt(years_);
  const Outcome<std::string_view> caveat = CheckTerms(*terms, weight);
  if (!caveat) {
    index_ = caveat.why();
    return;
  }
  const TotalVariance variance{
      std::lerp(terms->near.strip.variance.value, terms->next.strip.variance.value, weight)};
  if (!index_) index_ = VolatilityIndex{};
  index_->level = variance.Over(years_).points();
  index_->terms = *terms;
  index_->caveat = choice_.is_official() ? *caveat : kOtherExpiries;
}

}  // namespace volmon
