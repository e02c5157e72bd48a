#pragma once

#include <optional>

#include "engine/book/book.h"
#include "engine/kernel/heston_kernel.h"

namespace volmon {

// Follows price and spot variance, from the first moment that both are known, for the realized
// kernel. Its integrals advance every five minutes of a session.
class PathTracker {
 public:
  explicit PathTracker(const HestonParameters& parameters) : parameters_(parameters) {}

  void Add(Time time, const Tick& tick);
  void NoteQuote() { book_changed_ = true; }

  // Takes in the time up to and including `time`, before the book moves on from it.
  void AdvanceThrough(Time time, const Session& session, Book& book);

  // Nothing until it has started.
  std::optional<MarketPath> Path(Book& book);

 private:
  friend struct StateFormat;

  void ReadBook(Book& book);

  HestonParameters parameters_;

  // One instrument is followed until it falls silent, so that no return spans two.
  Symbol instrument_;
  std::optional<Time> last_tick_;
  double price_ = 0;
  double anchor_price_ = 0;
  double earlier_return_ = 0;  // Until the anchor.

  bool book_changed_ = false;
  std::optional<double> variance_;
  double rate_ = 0;
  std::optional<double> first_variance_;
  Time next_step_ = kEarliestTime;
  MarketPath integrals_;
};

}  // namespace volmon
