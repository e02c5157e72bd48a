#include "engine/book/book.h"

#include <algorithm>
#include <utility>

#include "base/check.h"

namespace volmon {
namespace {

bool HasExpired(Time expiry, Time now) { return expiry - now < 1min; }

std::uint64_t KeyOf(const Quote& quote) { return quote.expiry.time_since_epoch() / 1h; }

}  // namespace

Book::Book(Market market, std::shared_ptr<const RateHistory> rates, Duration stale_after)
    : market_(std::move(market)), rates_(std::move(rates)), stale_after_(stale_after) {}

Book::State Book::state() const {
  State state{.last_quote = last_quote_, .last_snapshot = last_snapshot_};
  for (const Expiry& expiry : expiries_) state.expiries.push_back(expiry.state());
  return state;
}

void Book::Restore(const State& state) {
  VOLMON_CHECK(!last_quote_);
  last_quote_ = state.last_quote;
  last_snapshot_ = state.last_snapshot;
  for (const Expiry::State& expiry : state.expiries) expiries_.emplace_back(expiry, calendar());
  if (last_quote_) StartDay(*last_quote_);
}

std::optional<double> Book::RateFor(const Expiry& expiry) const {
  if (market_.flat_rate) return market_.flat_rate;
  return curve_ != nullptr ? std::optional(curve_->RateTo(expiry.date())) : std::nullopt;
}

void Book::StartDay(Time now) {
  const Zone& zone = market_.calendar.zone;
  today_ = zone.DateOf(now);
  day_end_ = zone.At(today_ + Days(1), 0h);
  curve_ = rates_ ? rates_->CurveFor(today_) : nullptr;
  for (Expiry& expiry : expiries_) expiry.SetRate(RateFor(expiry));
}

void Book::Rearranged() {
  ++layout_;
  steady_through_ = kEarliestTime;
}

void Book::AdvanceTo(Time now) {
  while (!expiries_.empty() && HasExpired(expiries_.front().time(), now)) {
    expiries_.erase(expiries_.begin());
  }
  if (now >= day_end_) {
    StartDay(now);
    // Quotes do not outlive a night without trading.
    if (last_quote_ && now - *last_quote_ > std::max<Duration>(stale_after_, 1h)) {
      for (Expiry& expiry : expiries_) expiry.Clear();
    }
  }
  last_quote_ = now;
  ++layout_;
  steady_through_ = day_end_ - 1ns;
  for (const Expiry& expiry : expiries_) {
    steady_through_ = std::min(steady_through_, now + (expiry.time() - now) % 1min);
    if (IsFresh(expiry))
      steady_through_ = std::min(steady_through_, *expiry.last_quote() + stale_after_);
  }
}

Expiry* Book::Find(const Quote& quote) {
  const auto key_of = [](const Expiry& expiry) {
    return std::pair(expiry.time(), expiry.settlement());
  };
  const std::pair key(quote.expiry, quote.settlement);

  if (const std::size_t hint = hints_.Of(KeyOf(quote));
      hint < expiries_.size() && key_of(expiries_[hint]) == key) {
    return &expiries_[hint];
  }
  auto place = std::ranges::lower_bound(expiries_, key, {}, key_of);
  if (place == expiries_.end() || key_of(*place) != key) {
    if (expiries_.size() == kMaxExpiries) return nullptr;
    place = expiries_.emplace(place, quote.expiry, quote.settlement, market_.calendar);
    place->SetRate(RateFor(*place));
    hints_.MakeRoomFor(4 * expiries_.size());
    Rearranged();
  }
  hints_.Set(KeyOf(quote), place - expiries_.begin());
  return &*place;
}

void Book::Prefetch(const Quote& quote) const {
  if (const std::size_t hint = hints_.Of(KeyOf(quote)); hint < expiries_.size())
    expiries_[hint].Prefetch(quote);
}

bool Book::Apply(Time now, const Quote& quote) {
  if (now <= steady_through_ && now >= *last_quote_) {
    last_quote_ = now;
  } else if (last_quote_ != now) {
    AdvanceTo(now);
  }
  if (quote.in_snapshot && last_snapshot_ != now) {
    last_snapshot_ = now;
    for (Expiry& expiry : expiries_) expiry.Clear();
    Rearranged();
  }
  if (HasExpired(quote.expiry, now)) return true;
  Expiry* expiry = Find(quote);
  if (expiry == nullptr) return false;
  if (!IsFresh(*expiry)) Rearranged();
  return expiry->Update(now, quote);
}

}  // namespace volmon
