#pragma once

#include <algorithm>
#include <chrono>
#include <optional>

#include "market/time.h"

namespace volmon {

// Maps event time to the wall clock at some speed.
class Pacer {
 public:
  using Clock = std::chrono::steady_clock;

  // Nights and weekends are cut to this, in event time.
  static constexpr Duration kLongestSilence = 5min;

  // After being held up for longer than this, it goes on at its speed and does not rush to catch
  // up.
  static constexpr Duration kLongestCatchUp = 1s;

  // Without a speed, every event is due at once.
  explicit Pacer(std::optional<double> speed) : speed_(speed) {}

  // How long from `now` until an event at `time` is due. Event times never go back.
  Duration Wait(Time time, Clock::time_point now) {
    if (!speed_) return 0s;
    const Duration gap = last_ ? std::min(time - *last_, kLongestSilence) : 0s;
    if (!last_ || now - due_ > kLongestCatchUp) due_ = now;
    due_ += std::chrono::duration_cast<Duration>(gap / *speed_);
    last_ = time;
    return due_ - now;
  }

 private:
  std::optional<double> speed_;
  std::optional<Time> last_;
  Clock::time_point due_;
};

}  // namespace volmon
