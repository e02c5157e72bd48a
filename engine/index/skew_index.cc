#include "engine/index/skew_index.h"

#include <cmath>

#include "engine/index/index_checks.h"

namespace volmon {
namespace {

// A few far strikes decide a third moment, so one of them out of place shows as a gap between the
// two terms. In points of the index, that gap is up to 13 on full SPX chains. On the closes of 2003
// to 2015, of traded strikes only, the index was often 20 from the official one beyond this limit.
constexpr double kWidestTermGap = 20;
// What the strikes beyond the strips' ends would add, in points. Full SPX chains reach 4.5.
constexpr double kLargestTailEffect = 7;

// `more` is added to the strip's own sums.
double SkewLevel(const IndexTerm& term, const StripSums& sums, const StripSums& more) {
  const double u = sums.u + more.u;
  const double ux = sums.ux + more.ux;
  const double ux2 = sums.ux2 + more.ux2;
  const double l = std::log(term.strip.central_strike / term.strip.forward);
  const double g = term.strip.forward / term.strip.central_strike - 1;
  const double p1 = -u + l + g;
  const double p2 = 2 * (u - ux) + 2 * l * g + l * l;
  const double p3 = 3 * (2 * ux - ux2) + l * l * (l + 3 * g);
  const double variance = p2 - p1 * p1;
  return 100 - 10 * (p3 - 3 * p1 * p2 + 2 * p1 * p1 * p1) / (variance * std::sqrt(variance));
}

struct TermSkew {
  double level = 0;
  double with_tails = 0;
};

TermSkew SkewOf(const IndexTerm& term) {
  const StripSums sums = term.expiry->SumsFor(term.strip, term.term);
  return {SkewLevel(term, sums, {}), SkewLevel(term, sums, term.fit().tails)};
}

}  // namespace

Outcome<SkewIndex> SkewTracker::Combine() const {
  const Outcome<IndexTerms>& terms = choice_.terms();
  if (!terms) return terms.why();
  const double weight = terms->WeightAt(kMonthYears);
  const Outcome<std::string_view> caveat = CheckTerms(*terms, weight);
  if (!caveat) return caveat.why();

  const TermSkew near = SkewOf(terms->near);
  const TermSkew next = SkewOf(terms->next);
  if (!(std::abs(near.level - next.level) <= kWidestTermGap))
    return NoValue{Status::kNoFit, "its two expiries disagree too much about the skewness"};
  const double level = std::lerp(near.level, next.level, weight);
  if (!(std::abs(std::lerp(near.with_tails, next.with_tails, weight) - level) <=
        kLargestTailEffect))
    return NoValue{Status::kTooFewQuotes,
                   "prices beyond its last strikes would decide the skewness"};
  return SkewIndex{level, choice_.is_official() ? *caveat : kOtherExpiries};
}

const Outcome<SkewIndex>& SkewTracker::Of(Book& book) {
  if (choice_.Update(book)) index_ = Combine();
  return index_;
}

}  // namespace volmon
