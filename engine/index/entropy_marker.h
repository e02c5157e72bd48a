#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "engine/book/book.h"

namespace volmon {

// Values the entropy contract every five minutes of a session, for the skew swap's floating leg. It
// keeps to one expiry all session: the later term of the 30-day index, when that first has a value.
class EntropyMarker {
 public:
  struct State {
    Time open;  // Of the session that is being marked.
    Time next;  // When the next mark is due.
    std::optional<Time> expiry;
    std::vector<std::optional<double>> marks;
  };

  // Takes the marks that are due up to and including `time`, before the book moves on from it.
  void MarkThrough(Time time, const Session& session, Book& book) {
    if (session.open != state_.open || (time >= state_.next && state_.next <= session.close))
      Mark(time, session, book);
  }

  // For minutes 0, 5, 10, ... so far.
  const std::vector<std::optional<double>>& marks() const { return state_.marks; }

  const State& state() const { return state_; }
  void Restore(State state) { state_ = std::move(state); }

 private:
  void Mark(Time time, const Session& session, Book& book);
  std::optional<double> Entropy(Book& book);

  State state_;
};

}  // namespace volmon
