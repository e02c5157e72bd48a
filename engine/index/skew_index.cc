#include "engine/index/skew_index.h"

#include <cmath>

#include "engine/index/volatility_index.h"

namespace volmon {
namespace {

double Skewness(const IndexTerm& term) {
  const auto [u, ux, ux2, entropy] = term.expiry->SumsFor(term.strip, term.term);
  const double l = std::log(term.strip.central_strike / term.strip.forward);
  const double g = term.strip.forward / term.strip.central_strike - 1;
  const double p1 = -u + l + g;
  const double p2 = 2 * (u - ux) + 2 * l * g + l * l;
  const double p3 = 3 * (2 * ux - ux2) + l * l * (l + 3 * g);
  return (p3 - 3 * p1 * p2 + 2 * p1 * p1 * p1) / std::pow(p2 - p1 * p1, 1.5);
}

}  // namespace

const Outcome<SkewIndex>& SkewTracker::Of(Book& book) {
  if (!choice_.Update(book)) return index_;
  const Outcome<IndexTerms>& terms = choice_.terms();
  if (!terms) return index_ = terms.why();
  const double skewness =
      std::lerp(Skewness(terms->near), Skewness(terms->next), terms->WeightAt(kMonthYears));
  return index_ =
             SkewIndex{100 - 10 * skewness, choice_.is_second_best()
                                                ? "too few monthly expiries: it uses weekly ones"
                                                : RateCaveat(*terms)};
}

}  // namespace volmon
