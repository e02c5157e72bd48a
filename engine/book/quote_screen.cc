#include "engine/book/quote_screen.h"

#include <algorithm>
#include <utility>

namespace volmon {
namespace {

// In a run of bad quotes, only those at its ends disagree with a neighbour. So rows this far from
// one in doubt are checked too.
constexpr std::size_t kDoubtReach = 2;

}  // namespace

QuoteScreen::Rows QuoteScreen::Around(std::size_t row, std::size_t distance) const {
  return {row - std::min(row, distance), std::min(row + distance + 1, findings_.size())};
}

void QuoteScreen::FindDoubts(const Ladder& ladder, Rows rows) {
  for (std::size_t row = rows.first; row < rows.end; ++row) {
    const bool is_in_doubt =
        IsInDoubt(ladder, row, Right::kCall) || IsInDoubt(ladder, row, Right::kPut);
    if (findings_[row].is_in_doubt) --doubts_;
    if (is_in_doubt) ++doubts_;
    findings_[row].is_in_doubt = is_in_doubt;
  }
}

// Returns whether any fault has changed.
bool QuoteScreen::FindFaults(const Ladder& ladder, Rows rows) {
  bool has_changed = false;
  for (std::size_t row = rows.first; row < rows.end; ++row) {
    const Rows near = Around(row, kDoubtReach);
    const bool is_checked = std::any_of(findings_.data() + near.first, findings_.data() + near.end,
                                        [](const Finding& finding) { return finding.is_in_doubt; });
    const QuoteFault call = is_checked ? FaultOf(ladder, row, Right::kCall) : QuoteFault::kNone;
    const QuoteFault put = is_checked ? FaultOf(ladder, row, Right::kPut) : QuoteFault::kNone;
    Finding& finding = findings_[row];
    has_changed = has_changed || call != finding.call || put != finding.put;
    finding.call = call;
    finding.put = put;
  }
  return has_changed;
}

bool QuoteScreen::CatchUp(const Ladder& ladder) {
  if (std::exchange(is_all_new_, false)) {
    const bool had_doubts = doubts_ > 0;
    changes_.clear();
    changes_.reserve(ladder.size());
    findings_.assign(ladder.size(), {});
    doubts_ = 0;
    FindDoubts(ladder, {0, ladder.size()});
    if (doubts_ > 0) FindFaults(ladder, {0, ladder.size()});
    return had_doubts || doubts_ > 0;
  }
  bool has_changed = false;
  for (const auto& [row, right, may_settle_doubts] : changes_) {
    if (may_settle_doubts || IsInDoubt(ladder, row, right)) {
      FindDoubts(ladder, Around(row, kNeighbourReach));
    } else if (doubts_ == 0) {
      continue;
    }
    if (FindFaults(ladder, Around(row, kNeighbourReach + kDoubtReach))) has_changed = true;
  }
  changes_.clear();
  return has_changed;
}

}  // namespace volmon
