#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>
#include <future>
#include <thread>
#include <vector>

namespace volmon {

// Is told the share of some long work that is done, always on the thread that asked for the work.
using Progress = std::function<void(double)>;

// Calls `work` with each index under `count`, on all cores. An exception from it reaches the
// caller.
inline void ParallelFor(std::size_t count, const std::function<void(std::size_t)>& work,
                        const Progress& progress = {}) {
  std::atomic<std::size_t> next = 0;
  const auto take_turns = [&](bool reports) {
    for (std::size_t i = next++; i < count; i = next++) {
      if (reports && progress) progress(static_cast<double>(i) / static_cast<double>(count));
      work(i);
    }
  };
  std::vector<std::future<void>> helpers;
  while (helpers.size() + 1 < std::min<std::size_t>(std::thread::hardware_concurrency(), count)) {
    helpers.push_back(std::async(std::launch::async, take_turns, false));
  }
  take_turns(true);
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace volmon
