#pragma once

#include <string_view>

#include "engine/index/index_terms.h"

namespace volmon {

struct SkewIndex {
  double level = 0;
  std::string_view caveat;
};

// Cboe's skew index: 100 less 10 times the skewness of the 30-day log return, from the two monthly
// expiries around 30 days.
class SkewTracker {
 public:
  // It is always given the same book.
  const Outcome<SkewIndex>& Of(Book& book);

 private:
  Outcome<SkewIndex> Combine() const;

  TermChoice choice_{kMonthDays, Eligible::kMonthly};
  Outcome<SkewIndex> index_ = NoValue{};
};

}  // namespace volmon
