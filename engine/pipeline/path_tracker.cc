#include "engine/pipeline/path_tracker.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/index/volatility_index.h"
#include "market/splits.h"

namespace volmon {
namespace {

constexpr Duration kStep = 5min;

// Another instrument takes over once the followed one has not ticked for this long.
constexpr Duration kSilence = 2h;

}  // namespace

void PathTracker::Add(Time time, const Tick& tick) {
  const bool after_silence = !state_.last_tick || time - *state_.last_tick > kSilence;
  if (after_silence && state_.last_tick && tick.instrument == state_.instrument) {
    // A split overnight is no return.
    state_.anchor_price /= JudgeGap({std::log(tick.price / state_.price)}).split;
  } else if (after_silence) {
    if (state_.first_variance)
      state_.earlier_return += std::log(state_.price / state_.anchor_price);
    state_.instrument = tick.instrument;
    state_.anchor_price = tick.price;
  }
  if (tick.instrument != state_.instrument) return;
  state_.last_tick = time;
  state_.price = tick.price;
}

void PathTracker::ReadBook(Book& book) {
  if (!std::exchange(state_.book_changed, false)) return;
  const Outcome<VolatilityIndex> index = ComputeIndex(book, kMonthDays);
  state_.variance = index ? std::optional(parameters_.SpotVariance(index->level)) : std::nullopt;
  if (index)
    state_.rate =
        std::log(index->terms.next.term.inverse_discount_factor) / index->terms.next.term.years;
}

void PathTracker::AdvanceThrough(Time time, const Session& session, Book& book) {
  if (!state_.first_variance) {
    if (!state_.last_tick) return;
    ReadBook(book);
    if (!state_.variance) return;
    state_.first_variance = state_.variance;
    state_.anchor_price = state_.price;
    state_.next_step = CeilTo(std::max(*state_.last_tick, *book.last_quote()) + 1ns, kStep);
  }
  const double step_years =
      Seconds(kStep) / Seconds(session.close - session.open) / book.calendar().TradingDaysPerYear();
  for (state_.next_step = std::max(state_.next_step, session.open + kStep);
       state_.next_step <= std::min(time, session.close); state_.next_step += kStep) {
    ReadBook(book);
    if (!state_.variance) continue;
    state_.integrals.years += step_years;
    state_.integrals.variance_integral += *state_.variance * step_years;
    state_.integrals.rate_integral += state_.rate * step_years;
  }
}

std::optional<MarketPath> PathTracker::Path(Book& book) {
  ReadBook(book);
  if (!state_.first_variance || !state_.variance) return std::nullopt;
  MarketPath path = state_.integrals;
  path.log_return = state_.earlier_return + std::log(state_.price / state_.anchor_price);
  path.variance_change = *state_.variance - *state_.first_variance;
  return path;
}

}  // namespace volmon
