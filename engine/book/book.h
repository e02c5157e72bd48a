#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/book/expiry.h"
#include "market/markets.h"
#include "market/rate_curve.h"

namespace volmon {

// One underlying's live option quotes, by expiry.
class Book {
 public:
  static constexpr std::size_t kMaxExpiries = 500;

  struct State {
    std::optional<Time> last_quote;
    std::optional<Time> last_snapshot;
    std::vector<Expiry::State> expiries;  // In order of time.
  };

  // An expiry whose last quote is more than `stale_after` behind the book's is not fresh.
  Book(Market market, std::shared_ptr<const RateHistory> rates, Duration stale_after);

  // Returns false if a limit refuses the quote. A quote for an expired option changes nothing.
  bool Apply(Time now, const Quote& quote);

  void Prefetch(const Quote& quote) const;

  // In order of time. All had at least a minute left at the last quote.
  std::span<Expiry> expiries() { return expiries_; }

  bool IsFresh(const Expiry& expiry) const {
    return expiry.last_quote() && *last_quote_ - *expiry.last_quote() <= stale_after_;
  }

  const Calendar& calendar() const { return market_.calendar; }

  // The book is valued as of this time, so that prices and times to expiry belong together.
  std::optional<Time> last_quote() const { return last_quote_; }

  Date today() const { return today_; }  // Of the last quote.

  // Changes with all but prices: which expiries there are and which are fresh, their rates, and the
  // whole minutes that they have left.
  std::uint64_t layout() const { return layout_; }

  State state() const;
  // The book must have had no quote.
  void Restore(const State& state);

 private:
  void StartDay(Time now);
  void AdvanceTo(Time now);
  std::optional<double> RateFor(const Expiry& expiry) const;
  Expiry* Find(const Quote& quote);
  void Rearranged();

  Market market_;
  std::shared_ptr<const RateHistory> rates_;
  Duration stale_after_;
  std::vector<Expiry> expiries_;
  Hints hints_;
  std::uint64_t layout_ = 0;
  Time steady_through_ = kEarliestTime;  // Time alone does not change the layout until after this.

  std::optional<Time> last_quote_;
  std::optional<Time> last_snapshot_;
  const RateCurve* curve_ = nullptr;
  Date today_;
  Time day_end_ = kEarliestTime;
};

}  // namespace volmon
