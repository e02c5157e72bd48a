#include "engine/index/entropy_marker.h"

#include <algorithm>
#include <cmath>

#include "engine/index/volatility_index.h"

namespace volmon {

constexpr Duration kMarkInterval = 5min;

void EntropyMarker::Mark(Time time, const Session& session, Book& book) {
  if (session.open != state_.open) {
    state_.open = state_.next = session.open;
    state_.expiry.reset();
    state_.marks.clear();
    state_.marks.reserve((session.close - session.open) / kMarkInterval + 1);
  }
  for (; state_.next <= std::min(time, session.close); state_.next += kMarkInterval) {
    // Quotes from before this interval say nothing about the change within it.
    const bool is_current = book.last_quote() > state_.next - kMarkInterval;
    state_.marks.push_back(is_current ? Entropy(book) : std::nullopt);
  }
}

std::optional<double> EntropyMarker::Entropy(Book& book) {
  if (!state_.expiry) {
    const Outcome<VolatilityIndex> index = ComputeIndex(book, kMonthDays);
    if (!index) return std::nullopt;
    state_.expiry = index->terms.next.expiry->time();
  }
  const auto expiry = std::ranges::find(book.expiries(), *state_.expiry, &Expiry::time);
  if (expiry == book.expiries().end() || !book.IsFresh(*expiry)) return std::nullopt;
  const Term term = expiry->TermAt(*book.last_quote());
  const Outcome<StripValue> strip = expiry->Evaluate(term);
  if (!strip) return std::nullopt;
  // As with the variance, the calls between the central strike and the forward are in the money.
  const double ratio = strip->central_strike / strip->forward;
  return 2 * (expiry->SumsFor(*strip, term).entropy + std::log(ratio) + 1 - ratio);
}

}  // namespace volmon
