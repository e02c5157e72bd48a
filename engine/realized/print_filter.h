#pragma once

#include <optional>

#include "market/time.h"

namespace volmon {

struct PricePoint {
  Time time;
  double price = 0;
};

// Tells an isolated bad print from a real jump. A print far from the last good one is held until
// the next: it is dropped if that one goes back, and otherwise passes with its own time.
class PrintFilter {
 public:
  struct State {
    std::optional<PricePoint> last_good;
    std::optional<PricePoint> held;
    int prints = 0;           // Counted only as far as the third.
    double typical_move = 0;  // A moving average of the size of returns between prints.
  };

  // What a new print decides. The prints that pass are `released`, then `accepted`.
  struct Verdict {
    std::optional<PricePoint> released;  // The held print, now confirmed.
    std::optional<PricePoint> dropped;   // The held print, now refuted.
    std::optional<PricePoint> accepted;  // The new print, unless it is held in its turn.
    // The very first print had passed for want of anything to compare it with, and is refuted.
    bool first_was_bad = false;
  };

  Verdict Add(const PricePoint& print);

  // Whether a print is held that is near enough to count if no later print decides it.
  bool HoldsCrediblePrint() const;

  // Takes the held print as good, for when no later print can decide.
  void TrustHeld();

  const std::optional<PricePoint>& held() const { return state_.held; }
  const std::optional<PricePoint>& last_good() const { return state_.last_good; }

  const State& state() const { return state_; }
  void Restore(const State& state) { state_ = state; }

 private:
  State state_;
};

}  // namespace volmon
