#pragma once

#include <array>
#include <cstdint>

#include "engine/book/book.h"

namespace volmon {

struct IndexTerm {
  Expiry* expiry = nullptr;
  Term term;
  StripValue strip;

  // It holds until the expiry's next quote.
  const StripFit& fit() const { return expiry->FitFor(strip, term); }
};

struct IndexTerms {
  IndexTerm near;
  IndexTerm next;

  // The weight on the next term that interpolates, or extrapolates, to `years`.
  double WeightAt(double years) const {
    return (years - near.term.years) / (next.term.years - near.term.years);
  }
};

// Which expiries an index may use. Each kind holds those before it.
enum class Eligible : std::uint8_t {
  kQuarterly,   // The AM series of March, June, September and December.
  kMonthly,     // AM series.
  kEndOfWeek,   // Also the last PM series of each week, unless an AM series ends that day.
  kEndOfMonth,  // Also that of each month.
  kAny,
};

// The two expiries that Cboe's rules pick for a target, among those that give a variance: the
// latest within the target, else the earliest, and the one after it. Where the official kind of
// expiry gives no pair near enough to the target, it tries each wider kind in turn.
//
// It follows one book, and chooses again only when the choice can have changed.
class TermChoice {
 public:
  TermChoice(int target_days, Eligible official) : target_days_(target_days), official_(official) {}

  // Returns false if the terms are surely as they were.
  bool Update(Book& book);

  const Outcome<IndexTerms>& terms() const { return terms_; }
  bool is_official() const { return is_official_; }

 private:
  class Candidates;

  // An expiry whose quotes the choice has looked at.
  struct Seen {
    Expiry* expiry = nullptr;
    std::uint64_t version = 0;
  };

  void Choose(Book& book);
  Outcome<IndexTerms> ChooseAmong(Book& book, Eligible eligible);
  void Note(Expiry& expiry);
  bool Revalue(Expiry& expiry, Time now);

  int target_days_;
  Eligible official_;
  Outcome<IndexTerms> terms_ = NoValue{};
  bool is_official_ = true;
  std::optional<std::uint64_t> layout_;  // The book's. Nothing if too many were seen to keep.
  std::array<Seen, 8> seen_;
  std::size_t seen_count_ = 0;
};

}  // namespace volmon
