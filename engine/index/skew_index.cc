#include "engine/index/skew_index.h"

#include <cmath>

#include "engine/index/index_checks.h"

namespace volmon {
namespace {

// A few far strikes decide a third moment, so one of them out of place shows as a gap between the
// two terms. In points of the index, that gap is up to 13 on full SPX chains. On the closes of 2003
// to 2015, of traded strikes only, the index was often 20 from the official one beyond this limit.
constexpr double kWidestTermGap = 20;
// A third moment rests on the tails far more than a variance does. Full index chains reach 0.03.
constexpr double kLargestSkewTail = 0.045;

double SkewLevel(const IndexTerm& term) {
  const auto [u, ux, ux2, entropy] = term.expiry->SumsFor(term.strip, term.term);
  const double l = std::log(term.strip.central_strike / term.strip.forward);
  const double g = term.strip.forward / term.strip.central_strike - 1;
  const double p1 = -u + l + g;
  const double p2 = 2 * (u - ux) + 2 * l * g + l * l;
  const double p3 = 3 * (2 * ux - ux2) + l * l * (l + 3 * g);
  const double variance = p2 - p1 * p1;
  return 100 - 10 * (p3 - 3 * p1 * p2 + 2 * p1 * p1 * p1) / (variance * std::sqrt(variance));
}

}  // namespace

Outcome<SkewIndex> SkewTracker::Combine() const {
  const Outcome<IndexTerms>& terms = choice_.terms();
  if (!terms) return terms.why();
  const double weight = terms->WeightAt(kMonthYears);
  Outcome<IndexCaveats> caveats = CheckTerms(*terms, weight, kLargestSkewTail);
  if (!caveats) return caveats.why();

  const double near = SkewLevel(terms->near);
  const double next = SkewLevel(terms->next);
  if (!(std::abs(near - next) <= kWidestTermGap))
    return NoValue{Status::kNoFit, "its two expiries disagree too much about the skewness"};
  caveats->AddIf(!choice_.is_official(), IndexCaveat::kOtherExpiries);
  return SkewIndex{std::lerp(near, next, weight), caveats->Text()};
}

const Outcome<SkewIndex>& SkewTracker::Of(Book& book) {
  if (choice_.Update(book)) index_ = Combine();
  return index_;
}

}  // namespace volmon
