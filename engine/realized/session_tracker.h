#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "base/outcome.h"
#include "engine/realized/grid_measures.h"
#include "engine/realized/print_filter.h"
#include "engine/realized/realized.h"
#include "market/calendar.h"
#include "market/event.h"

namespace volmon {

// Realized variance of one underlying. Each contract is followed on its own, so no return spans
// two; the one reported is the one that traded most from the last session's open to this one's.
// Where its prices start late or stop early, as at a roll in mid-session, another's fill the rest.
class SessionTracker {
 public:
  static constexpr std::size_t kMaxContracts = 16;

  struct Contract {
    Symbol name;
    PrintFilter filter;
    MinuteGrid grid;
    std::optional<double> previous_close;
    double previous_volume = 0;
    double volume = 0;
    int ticks_in_session = 0;
  };

  struct State {
    Session session;
    std::vector<Contract> contracts;
    Time last_tick;
    int dropped_prints = 0;
  };

  // Moves on to `session`, which `follows` the current one if no trading day lies between them.
  void Open(const Session& session, bool follows);

  // Takes a tick from after the open, in or out of hours. Returns true if it decides an earlier
  // print, which can change minutes that have passed.
  bool Add(Time time, const Tick& tick);

  struct Measured {
    Realized realized;  // It has no overnight return and no doubts yet.
    SessionPrices prices;
  };

  // The session as of `now`.
  Outcome<Measured> Measure(Time now, EntropyMarks entropy);

  // The last tick in this session, or its open.
  Time last_tick() const { return state_.last_tick; }

  const State& state() const { return state_; }
  void Restore(State state) { state_ = std::move(state); }

 private:
  Contract* Find(const Symbol& name);
  Contract* Leader();
  Contract* Predecessor(const Contract& leader);
  Contract* Successor(const Contract& contract);
  void Put(Contract& contract, const PricePoint& print) const;
  void PutHeld(Contract& contract) const;
  double Fraction(int minute) const {
    return static_cast<double>(minute) / state_.session.minutes();
  }

  State state_;
  MinuteGrid joined_;  // Scratch space for a session of several contracts.
};

}  // namespace volmon
