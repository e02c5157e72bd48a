#include "engine/realized/print_filter.h"

#include <algorithm>
#include <cmath>

namespace volmon {
namespace {

// A move is suspect above a floor that rises with the time since the last print, or above a
// multiple of the typical move where that is more.
constexpr double kFloorAtOnce = 0.005;
constexpr double kFloorAfterMinute = 0.015;
constexpr double kTypicalMoves = 8;
constexpr double kLearningRate = 0.05;  // The weight of the latest move in the typical one.

// A suspect print is bad if the next one keeps less than this share of its move.
constexpr double kKeptShare = 0.25;

// A stream that leaves its first print this soon, and for good, did not jump: it started badly.
constexpr Duration kAtOnce = 10s;
// So did one that leaves it by this much.
constexpr double kLargestFirstMove = 0.03;

// A larger move never counts on the word of one print.
constexpr double kLargestUnconfirmedMove = 0.05;

double Move(const PricePoint& from, const PricePoint& to) {
  return std::abs(to.price - from.price) / std::min(from.price, to.price);
}

}  // namespace

PrintFilter::Verdict PrintFilter::Add(const PricePoint& print) {
  Verdict verdict;
  const bool is_third = state_.prints == 2;
  state_.prints = std::min(state_.prints + 1, 3);
  if (state_.held) {
    if (Move(*state_.last_good, print) < kKeptShare * Move(*state_.last_good, *state_.held)) {
      verdict.dropped = state_.held;
    } else {
      const bool left_at_once = state_.held->time - state_.last_good->time <= kAtOnce;
      verdict.first_was_bad =
          is_third && (left_at_once || Move(*state_.last_good, *state_.held) > kLargestFirstMove);
      state_.last_good = state_.held;
      verdict.released = state_.held;
    }
    state_.held.reset();
  }
  if (state_.last_good) {
    const double minutes = std::min(Seconds(print.time - state_.last_good->time) / 60, 1.0);
    const double limit = std::max(std::lerp(kFloorAtOnce, kFloorAfterMinute, std::sqrt(minutes)),
                                  kTypicalMoves * state_.typical_move);
    const double move = Move(*state_.last_good, print);
    state_.typical_move += kLearningRate * (std::min(move, limit) - state_.typical_move);
    if (move > limit) {
      state_.held = print;
      return verdict;
    }
  }
  state_.last_good = print;
  verdict.accepted = print;
  return verdict;
}

bool PrintFilter::HoldsCrediblePrint() const {
  return state_.held && Move(*state_.last_good, *state_.held) <= kLargestUnconfirmedMove;
}

void PrintFilter::TrustHeld() {
  if (state_.held) state_.last_good = state_.held;
  state_.held.reset();
}

}  // namespace volmon
