#pragma once

#include <cstddef>
#include <vector>

#include "engine/book/quote_checks.h"

namespace volmon {

// Finds the quotes of one ladder that are no market, and follows them as the ladder changes.
//
// Its findings depend on the ladder alone, not on the order in which quotes came. A row near one in
// doubt gets the full check, and any other passes. So a quote that agrees with its neighbours, as
// nearly all do, costs one quick check, and any other a bounded number of checks.
class QuoteScreen {
 public:
  // For a new price in an option that had an ask, and still has one.
  void NotePrice(std::size_t row, Right right) {
    Note(row, right, !is_all_new_ && doubts_ > 0 && findings_[row].is_in_doubt);
  }
  // For an option that has gained its ask, or lost it.
  void NoteAskChange(std::size_t row, Right right) { Note(row, right, true); }
  // For any other change, such as a new row.
  void NoteAll() { is_all_new_ = true; }

  // Catches up with the changes noted. Returns false if surely no quote's fault has changed.
  bool Update(const Ladder& ladder) {
    return (is_all_new_ || !changes_.empty()) && CatchUp(ladder);
  }

  // As of the last Update, which must have followed any new row.
  QuoteFault FaultAt(std::size_t row, Right right) const {
    if (doubts_ == 0) return QuoteFault::kNone;
    return right == Right::kCall ? findings_[row].call : findings_[row].put;
  }
  bool Passes(std::size_t row, Right right) const {
    return FaultAt(row, right) == QuoteFault::kNone;
  }

 private:
  struct Change {
    std::size_t row = 0;
    Right right = Right::kCall;
    // Whether doubts can have changed even if the quote agrees with its neighbours.
    bool may_settle_doubts = false;
  };
  struct Finding {
    bool is_in_doubt = false;
    QuoteFault call = QuoteFault::kNone;
    QuoteFault put = QuoteFault::kNone;
  };
  struct Rows {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  void Note(std::size_t row, Right right, bool may_settle_doubts) {
    // Past this many changes, checking every row is the cheaper way.
    if (changes_.size() >= findings_.size()) is_all_new_ = true;
    if (!is_all_new_) changes_.emplace_back(row, right, may_settle_doubts);
  }
  bool CatchUp(const Ladder& ladder);
  Rows Around(std::size_t row, std::size_t distance) const;
  void FindDoubts(const Ladder& ladder, Rows rows);
  bool FindFaults(const Ladder& ladder, Rows rows);

  std::vector<Change> changes_;
  bool is_all_new_ = true;
  std::vector<Finding> findings_;  // One for each row.
  std::size_t doubts_ = 0;         // How many rows are in doubt.
};

}  // namespace volmon
