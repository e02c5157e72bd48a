#pragma once

#include <functional>

namespace volmon {

// Empty, unless this thread shares cores with more urgent work and wants to give way to it.
inline thread_local std::function<void()> at_pause_point;

// Long computations call this between steps, mostly of 0.1 ms or less. It changes no result.
inline void PausePoint() {
  if (at_pause_point) at_pause_point();
}

}  // namespace volmon
