#pragma once

#include <optional>

#include "engine/book/book.h"
#include "engine/kernel/heston_kernel.h"

namespace volmon {

// Follows price and spot variance, from the first moment that both are known, for the realized
// kernel. Its integrals advance every five minutes of a session.
class PathTracker {
 public:
  struct State {
    // One instrument is followed until it falls silent, so that no return spans two.
    Symbol instrument;
    std::optional<Time> last_tick;
    double price = 0;
    double anchor_price = 0;
    double earlier_return = 0;  // The log return until the anchor.

    bool book_changed = false;
    std::optional<double> variance;
    double rate = 0;
    std::optional<double> first_variance;
    Time next_step = kEarliestTime;
    MarketPath integrals;
  };

  explicit PathTracker(const HestonParameters& parameters) : parameters_(parameters) {}

  void Add(Time time, const Tick& tick);
  void NoteQuote() { state_.book_changed = true; }

  // Takes in the time up to and including `time`, before the book moves on from it.
  void AdvanceThrough(Time time, const Session& session, Book& book);

  // Nothing until it has started.
  std::optional<MarketPath> Path(Book& book);

  const State& state() const { return state_; }
  void Restore(const State& state) { state_ = state; }

 private:
  void ReadBook(Book& book);

  HestonParameters parameters_;
  State state_;
};

}  // namespace volmon
