#include "engine/realized/session_tracker.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace volmon {
namespace {

// A contract gives way to another that has prices for this many minutes in which it has none.
constexpr int kHandoverMinutes = 10;

bool CanTakeOver(const SessionTracker::Contract& contract) {
  return !contract.grid.empty() && contract.ticks_in_session >= 2;
}

}  // namespace

void SessionTracker::Open(const Session& session, bool follows) {
  std::erase_if(state_.contracts, [](const Contract& contract) { return contract.volume == 0; });
  for (Contract& contract : state_.contracts) {
    PutHeld(contract);
    if (contract.filter.HoldsCrediblePrint() &&
        state_.session.Holds(contract.filter.held()->time)) {
      contract.filter.TrustHeld();
    }
    const bool saw_close = follows && Fraction(contract.grid.last_minute()) >= 1 - Realized::kSlack;
    contract.previous_close = saw_close ? std::optional(contract.grid.last_price()) : std::nullopt;
    contract.previous_volume = std::exchange(contract.volume, 0);
    contract.ticks_in_session = 0;
    contract.grid.Reset(session.minutes());
  }
  joined_.Reset(session.minutes());
  state_.session = session;
  state_.last_tick = session.open;
  state_.dropped_prints = 0;
}

SessionTracker::Contract* SessionTracker::Find(const Symbol& name) {
  const auto found = std::ranges::find(state_.contracts, name, &Contract::name);
  if (found != state_.contracts.end()) return &*found;
  if (state_.contracts.size() == kMaxContracts) {
    state_.contracts.erase(std::ranges::min_element(
        state_.contracts, {},
        [](const Contract& contract) { return contract.previous_volume + contract.volume; }));
  }
  Contract& contract = state_.contracts.emplace_back();
  contract.name = name;
  contract.grid.Reset(state_.session.minutes());
  return &contract;
}

void SessionTracker::Put(Contract& contract, const PricePoint& print) const {
  if (!state_.session.Holds(print.time)) return;
  const auto minute = std::chrono::ceil<std::chrono::minutes>(print.time - state_.session.open);
  contract.grid.Put(static_cast<int>(minute.count()), print.price);
}

// A session's last print counts unless a later one refutes it, and there may be no later one. One
// that is far off waits for the next session, and its move then falls in the night if it was true.
void SessionTracker::PutHeld(Contract& contract) const {
  if (contract.filter.HoldsCrediblePrint() && !contract.grid.empty())
    Put(contract, *contract.filter.held());
}

bool SessionTracker::Add(Time time, const Tick& tick) {
  Contract& contract = *Find(tick.instrument);
  contract.volume += tick.size > 0 ? tick.size : 1;
  if (state_.session.Holds(time)) {
    ++contract.ticks_in_session;
    state_.last_tick = time;
  }
  const std::optional<PricePoint> last_good = contract.filter.last_good();
  const PrintFilter::Verdict verdict = contract.filter.Add({time, tick.price});
  if (verdict.dropped && state_.session.Holds(verdict.dropped->time)) {
    ++state_.dropped_prints;
    if (!contract.grid.empty()) Put(contract, {verdict.dropped->time, last_good->price});
  }
  if (verdict.first_was_bad && state_.session.Holds(last_good->time)) {
    ++state_.dropped_prints;
    contract.grid.Reset(state_.session.minutes());
  }
  if (verdict.released) Put(contract, *verdict.released);
  if (verdict.accepted) Put(contract, *verdict.accepted);
  return verdict.released || verdict.dropped;
}

SessionTracker::Contract* SessionTracker::Leader() {
  const auto leader = std::ranges::max_element(state_.contracts, {}, [](const Contract& contract) {
    return std::tuple(!contract.grid.empty(), contract.previous_volume, contract.volume);
  });
  return leader == state_.contracts.end() || leader->grid.empty() ? nullptr : &*leader;
}

// The busiest contract that had prices well before the leader's first.
SessionTracker::Contract* SessionTracker::Predecessor(const Contract& leader) {
  Contract* best = nullptr;
  for (Contract& other : state_.contracts) {
    const bool is_earlier =
        other.grid.first_minute() + kHandoverMinutes < leader.grid.first_minute();
    if (CanTakeOver(other) && is_earlier && (best == nullptr || other.volume > best->volume))
      best = &other;
  }
  return best;
}

// The busiest contract that goes on well after this one's last price, or only starts then.
SessionTracker::Contract* SessionTracker::Successor(const Contract& contract) {
  const int end = contract.grid.last_minute();
  Contract* best = nullptr;
  for (Contract& other : state_.contracts) {
    const int wait = other.grid.first_minute() >= end ? 0 : kHandoverMinutes;
    const bool is_later = other.grid.last_minute() > end + wait;
    if (CanTakeOver(other) && is_later && (best == nullptr || other.volume > best->volume))
      best = &other;
  }
  return best;
}

Outcome<SessionTracker::Measured> SessionTracker::Measure(Time now, EntropyMarks entropy) {
  const Session& session = state_.session;
  const auto minutes = static_cast<int>((std::min(now, session.close) - session.open) / 1min);
  Contract* first = Leader();
  if (first == nullptr) return NoValue{Status::kWarmingUp, "no prices in trading hours yet"};
  if (Contract* earlier = Predecessor(*first)) first = earlier;
  if (first->ticks_in_session < 2 && minutes > MinuteGrid::kStep && Successor(*first) == nullptr)
    return NoValue{Status::kWarmingUp, "only one price in this session"};

  // Only the contract that closes the session has a last print that no later one could decide.
  Contract* last = first;
  while (Contract* next = Successor(*last)) last = next;
  if (now >= session.close) PutHeld(*last);
  if (last != first) {
    joined_.Reset(session.minutes());
    for (const Contract* each = first; each != nullptr; each = Successor(*each))
      joined_.Continue(each->grid);
  }
  MinuteGrid& grid = last == first ? first->grid : joined_;
  Realized realized = MeasureGrid(grid, minutes, entropy);
  realized.dropped_prints = state_.dropped_prints;
  realized.covered_from = Fraction(grid.first_minute() - 1);
  realized.covered_to = Fraction(std::min(grid.last_minute(), minutes));

  SessionPrices prices{.first = grid.first_price(),
                       .previous_close = first->previous_close,
                       .first_instrument = first->name,
                       .last = last->grid.last_price(),
                       .last_instrument = last->name};
  for (const double step : grid.Returns(minutes, 1)) {
    prices.largest_rise = std::max(prices.largest_rise, step);
    prices.largest_fall = std::max(prices.largest_fall, -step);
  }
  const std::optional<PricePoint>& held = last->filter.held();
  if (now >= session.close && held && session.Holds(held->time))
    prices.unconfirmed_move = std::abs(std::log(held->price / last->filter.last_good()->price));
  return Measured{realized, prices};
}

}  // namespace volmon
