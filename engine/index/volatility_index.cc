#include "engine/index/volatility_index.h"

#include <cmath>

#include "engine/index/index_checks.h"

namespace volmon {
namespace {

// As a share of the variance; it would make the index 5% low.
constexpr double kLargestTail = 0.11;

// The expiries with which Cboe's index of that many days equals its official closes.
Eligible OfficialExpiries(int target_days) {
  if (target_days >= 366) return Eligible::kQuarterly;
  if (target_days >= 184) return Eligible::kMonthly;
  if (target_days >= 93) return Eligible::kEndOfMonth;
  return Eligible::kEndOfWeek;
}

}  // namespace

IndexTracker::IndexTracker(int target_days)
    : years_(YearsOf(Days(target_days))),
      choice_(target_days, OfficialExpiries(target_days)),
      monthly_choice_(target_days, Eligible::kMonthly) {}

void IndexTracker::Combine(const TermChoice& choice, Outcome<VolatilityIndex>& index) const {
  const Outcome<IndexTerms>& terms = choice.terms();
  if (!terms) {
    index = terms.why();
    return;
  }
  const double weight = terms->WeightAt(years_);
  Outcome<IndexCaveats> caveats = CheckTerms(*terms, weight, kLargestTail);
  if (!caveats) {
    index = caveats.why();
    return;
  }
  const TotalVariance variance{
      std::lerp(terms->near.strip.variance.value, terms->next.strip.variance.value, weight)};
  if (!index) index = VolatilityIndex{};
  index->level = variance.Over(years_).points();
  index->terms = *terms;
  caveats->AddIf(!choice.is_official(), IndexCaveat::kOtherExpiries);
  caveats->AddIf(&choice == &monthly_choice_ && choice.is_official(),
                 IndexCaveat::kMonthlyExpiries);
  index->caveat = caveats->Text();
}

const Outcome<VolatilityIndex>& IndexTracker::FromMonthlies(Book& book) {
  if (!choice_.terms()) return index_;
  if (monthly_choice_.Update(book)) Combine(monthly_choice_, monthly_index_);
  return monthly_index_ ? monthly_index_ : index_;
}

}  // namespace volmon
