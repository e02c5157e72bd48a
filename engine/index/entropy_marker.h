#pragma once

#include <optional>
#include <vector>

#include "engine/book/book.h"

namespace volmon {

// Values the entropy contract every five minutes of a session, for the skew swap's floating leg. It
// keeps to one expiry all session: the later term of the 30-day index, when that first has a value.
class EntropyMarker {
 public:
  // Takes the marks that are due up to and including `time`, before the book moves on from it.
  void MarkThrough(Time time, const Session& session, Book& book) {
    if (session.open != open_ || (time >= next_ && next_ <= session.close))
      Mark(time, session, book);
  }

  // For minutes 0, 5, 10, ... so far.
  const std::vector<std::optional<double>>& marks() const { return marks_; }

 private:
  friend struct StateFormat;

  void Mark(Time time, const Session& session, Book& book);
  std::optional<double> Entropy(Book& book);

  Time open_;
  Time next_;
  std::optional<Time> expiry_;
  std::vector<std::optional<double>> marks_;
};

}  // namespace volmon
