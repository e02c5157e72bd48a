#include "engine/pipeline/path_tracker.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/index/volatility_index.h"

namespace volmon {
namespace {

constexpr Duration kStep = 5min;
constexpr Duration kSilence = 2h;

}  // namespace

void PathTracker::Add(Time time, const Tick& tick) {
  if (!last_tick_ || (tick.instrument != instrument_ && time - *last_tick_ > kSilence)) {
    if (first_variance_) earlier_return_ += std::log(price_ / anchor_price_);
    instrument_ = tick.instrument;
    anchor_price_ = tick.price;
  }
  if (tick.instrument != instrument_) return;
  last_tick_ = time;
  price_ = tick.price;
}

void PathTracker::ReadBook(Book& book) {
  if (!std::exchange(book_changed_, false)) return;
  const Outcome<VolatilityIndex> index = ComputeIndex(book, kMonthDays);
  variance_ = index ? std::optional(parameters_.SpotVariance(index->level)) : std::nullopt;
  if (index)
    rate_ = std::log(index->terms.next.term.inverse_discount_factor) / index->terms.next.term.years;
}

void PathTracker::AdvanceThrough(Time time, const Session& session, Book& book) {
  if (!first_variance_) {
    if (!last_tick_) return;
    ReadBook(book);
    if (!variance_) return;
    first_variance_ = variance_;
    anchor_price_ = price_;
    next_step_ = CeilTo(std::max(*last_tick_, *book.last_quote()) + 1ns, kStep);
  }
  const double step_years =
      Seconds(kStep) / Seconds(session.close - session.open) / book.calendar().TradingDaysPerYear();
  for (next_step_ = std::max(next_step_, session.open + kStep);
       next_step_ <= std::min(time, session.close); next_step_ += kStep) {
    ReadBook(book);
    if (!variance_) continue;
    integrals_.years += step_years;
    integrals_.variance_integral += *variance_ * step_years;
    integrals_.rate_integral += rate_ * step_years;
  }
}

std::optional<MarketPath> PathTracker::Path(Book& book) {
  ReadBook(book);
  if (!first_variance_ || !variance_) return std::nullopt;
  MarketPath path = integrals_;
  path.log_return = earlier_return_ + std::log(price_ / anchor_price_);
  path.variance_change = *variance_ - *first_variance_;
  return path;
}

}  // namespace volmon
