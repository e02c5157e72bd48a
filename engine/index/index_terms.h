#pragma once

#include <array>
#include <cstdint>

#include "engine/book/book.h"

namespace volmon {

struct IndexTerm {
  Expiry* expiry = nullptr;
  Term term;
  StripValue strip;
};

struct IndexTerms {
  IndexTerm near;
  IndexTerm next;

  // The weight on the next term that interpolates, or extrapolates, to `years`.
  double WeightAt(double years) const {
    return (years - near.term.years) / (next.term.years - near.term.years);
  }
};

enum class Eligible : std::uint8_t {
  kCboe,     // AM series, and end-of-week PM series unless an AM series ends that day.
  kMonthly,  // AM series.
  kAny,
};

// The two expiries that Cboe's rules pick for a target, among those that give a variance: the
// latest within the target, else the earliest, and the one after it.
//
// It follows one book, and chooses again only when the choice can have changed.
class TermChoice {
 public:
  TermChoice(int target_days, Eligible best, Eligible second_best)
      : target_days_(target_days), best_(best), second_best_(second_best) {}

  // Returns false if the terms are surely as they were.
  bool Update(Book& book);

  const Outcome<IndexTerms>& terms() const { return terms_; }
  bool is_second_best() const { return is_second_best_; }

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
  Eligible best_;
  Eligible second_best_;
  Outcome<IndexTerms> terms_ = NoValue{};
  bool is_second_best_ = false;
  std::optional<std::uint64_t> layout_;  // The book's. Nothing if too many were seen to keep.
  std::array<Seen, 6> seen_;
  std::size_t seen_count_ = 0;
};

}  // namespace volmon
