#include "engine/realized/session_tracker.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace volmon {

void SessionTracker::Open(const Session& session, bool follows) {
  std::erase_if(contracts_, [](const Contract& contract) { return contract.volume == 0; });
  for (Contract& contract : contracts_) {
    PutHeld(contract);
    if (contract.filter.held() && session_.Holds(contract.filter.held()->time)) {
      contract.filter.TrustHeld();
    }
    const bool saw_close = follows && Fraction(contract.grid.last_minute()) >= 1 - Realized::kSlack;
    contract.previous_close = saw_close ? std::optional(contract.grid.last_price()) : std::nullopt;
    contract.previous_volume = std::exchange(contract.volume, 0);
    contract.ticks_in_session = 0;
    contract.grid.Reset(session.minutes());
  }
  session_ = session;
  last_tick_ = session.open;
  dropped_prints_ = 0;
}

SessionTracker::Contract* SessionTracker::Find(const Symbol& name) {
  const auto found = std::ranges::find(contracts_, name, &Contract::name);
  if (found != contracts_.end()) return &*found;
  if (contracts_.size() == kMaxContracts) {
    contracts_.erase(std::ranges::min_element(contracts_, {}, [](const Contract& contract) {
      return contract.previous_volume + contract.volume;
    }));
  }
  Contract& contract = contracts_.emplace_back();
  contract.name = name;
  contract.grid.Reset(session_.minutes());
  return &contract;
}

void SessionTracker::Put(Contract& contract, const PricePoint& print) const {
  if (!session_.Holds(print.time)) return;
  const auto minute = std::chrono::ceil<std::chrono::minutes>(print.time - session_.open);
  contract.grid.Put(static_cast<int>(minute.count()), print.price);
}

// A session's last print counts unless a later one refutes it, and there may be no later one.
void SessionTracker::PutHeld(Contract& contract) const {
  if (contract.filter.held() && !contract.grid.empty()) Put(contract, *contract.filter.held());
}

bool SessionTracker::Add(Time time, const Tick& tick) {
  Contract& contract = *Find(tick.instrument);
  contract.volume += tick.size > 0 ? tick.size : 1;
  if (session_.Holds(time)) {
    ++contract.ticks_in_session;
    last_tick_ = time;
  }
  const std::optional<PricePoint> last_good = contract.filter.last_good();
  const PrintFilter::Verdict verdict = contract.filter.Add({time, tick.price});
  if (verdict.dropped && session_.Holds(verdict.dropped->time)) {
    ++dropped_prints_;
    if (!contract.grid.empty()) Put(contract, {verdict.dropped->time, last_good->price});
  }
  if (verdict.first_was_bad && session_.Holds(last_good->time)) {
    ++dropped_prints_;
    contract.grid.Reset(session_.minutes());
  }
  if (verdict.released) Put(contract, *verdict.released);
  if (verdict.accepted) Put(contract, *verdict.accepted);
  return verdict.released || verdict.dropped;
}

SessionTracker::Contract* SessionTracker::Leader() {
  const auto leader = std::ranges::max_element(contracts_, {}, [](const Contract& contract) {
    return std::tuple(!contract.grid.empty(), contract.previous_volume, contract.volume);
  });
  return leader == contracts_.end() || leader->grid.empty() ? nullptr : &*leader;
}

Outcome<Realized> SessionTracker::Measure(Time now, std::optional<double> index_close,
                                          EntropyMarks entropy) {
  const auto minutes = static_cast<int>((std::min(now, session_.close) - session_.open) / 1min);
  Contract* leader = Leader();
  if (leader == nullptr) return NoValue{Status::kWarmingUp, "no prices in trading hours yet"};
  if (leader->ticks_in_session < 2 && minutes > MinuteGrid::kStep) {
    return NoValue{Status::kWarmingUp, "only one price in this session"};
  }
  if (now >= session_.close) PutHeld(*leader);

  MinuteGrid& grid = leader->grid;
  Realized realized = MeasureGrid(grid, minutes, entropy);
  realized.dropped_prints = dropped_prints_;
  realized.covered_from = Fraction(grid.first_minute() - 1);
  realized.covered_to = Fraction(std::min(grid.last_minute(), minutes));
  std::optional<double> close = leader->previous_close;
  if (!close && leader->name == underlying_) close = index_close;
  if (close && !realized.starts_late()) {
    realized.overnight_return = std::log(grid.first_price() / *close);
  }
  return realized;
}

}  // namespace volmon
