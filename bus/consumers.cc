#include "bus/consumers.h"

#include <algorithm>

namespace volmon {

void Consumers::Acknowledge(std::string_view consumer, std::uint64_t sequence,
                            Clock::time_point now) {
  std::erase_if(progress_, [&](const auto& entry) { return now - entry.second.heard > kPatience; });
  const std::string name(consumer);
  if (progress_.size() == kMaxConsumers && !progress_.contains(name)) return;
  progress_[name] = {sequence, now};
  slowest_ = sequence;
  for (const auto& [other, progress] : progress_) slowest_ = std::min(slowest_, progress.sequence);
}

}  // namespace volmon
