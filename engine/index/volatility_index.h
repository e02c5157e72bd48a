#pragma once

#include <string_view>

#include "engine/index/index_terms.h"

namespace volmon {

struct VolatilityIndex {
  Points level;
  IndexTerms terms;
  std::string_view caveat;
};

// The index of Cboe's Volatility Index Mathematics Methodology, for any target, as one book
// changes. It takes constant time unless a strip must be rebuilt, and allocates nothing.
class IndexTracker {
 public:
  explicit IndexTracker(int target_days);

  const Outcome<VolatilityIndex>& Of(Book& book) {
    if (choice_.Update(book)) Combine(choice_, index_);
    return index_ ? index_ : FromMonthlies(book);
  }

 private:
  void Combine(const TermChoice& choice, Outcome<VolatilityIndex>& index) const;
  const Outcome<VolatilityIndex>& FromMonthlies(Book& book);

  double years_;
  TermChoice choice_;
  Outcome<VolatilityIndex> index_ = NoValue{};
  // Monthly expiries have the most strikes, so they may give an index where weekly ones fail.
  TermChoice monthly_choice_;
  Outcome<VolatilityIndex> monthly_index_ = NoValue{};
};

inline Outcome<VolatilityIndex> ComputeIndex(Book& book, int target_days) {
  return IndexTracker(target_days).Of(book);
}

}  // namespace volmon
