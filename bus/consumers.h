#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace volmon {

// How far the subscribers that acknowledge a stream have come.
class Consumers {
 public:
  using Clock = std::chrono::steady_clock;

  // One that has been silent this long is no longer waited for.
  static constexpr std::chrono::seconds kPatience{10};
  static constexpr std::size_t kMaxConsumers = 256;

  void Acknowledge(std::string_view consumer, std::uint64_t sequence, Clock::time_point now);

  // The sequence number that the slowest has reached; zero until there is one.
  std::uint64_t slowest() const { return slowest_; }

 private:
  struct Progress {
    std::uint64_t sequence = 0;
    Clock::time_point heard;
  };

  std::map<std::string, Progress> progress_;
  std::uint64_t slowest_ = 0;
};

}  // namespace volmon
