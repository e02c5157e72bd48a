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
constexpr double kLearningRate = 0.05;

// A suspect print is bad if the next one keeps less than this share of its move.
constexpr double kKeptShare = 0.25;

// A stream that leaves its first print this soon, and for good, did not jump: it started badly.
constexpr Duration kAtOnce = 10s;

double Move(const PricePoint& from, const PricePoint& to) {
  return std::abs(to.price - from.price) / std::min(from.price, to.price);
}

}  // namespace

PrintFilter::Verdict PrintFilter::Add(const PricePoint& print) {
  Verdict verdict;
  const bool is_third = prints_ < 3 && ++prints_ == 3;
  if (held_) {
    if (Move(*last_good_, print) < kKeptShare * Move(*last_good_, *held_)) {
      verdict.dropped = held_;
    } else {
      verdict.first_was_bad = is_third && held_->time - last_good_->time <= kAtOnce;
      verdict.released = last_good_ = held_;
    }
    held_.reset();
  }
  if (last_good_) {
    const double minutes = std::min(Seconds(print.time - last_good_->time) / 60, 1.0);
    const double limit = std::max(std::lerp(kFloorAtOnce, kFloorAfterMinute, std::sqrt(minutes)),
                                  kTypicalMoves * typical_move_);
    const double move = Move(*last_good_, print);
    typical_move_ += kLearningRate * (std::min(move, limit) - typical_move_);
    if (move > limit) {
      held_ = print;
      return verdict;
    }
  }
  verdict.accepted = last_good_ = print;
  return verdict;
}

void PrintFilter::TrustHeld() {
  if (held_) last_good_ = held_;
  held_.reset();
}

}  // namespace volmon
