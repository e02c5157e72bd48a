#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <string>
#include <vector>

#include "bus/bus_options.h"
#include "market/time.h"

namespace volmon {

// A chain of processes on loopback, each of which connects to the one before. They are forks of
// this one, which therefore must never use ZeroMQ itself.
class Stages {
 public:
  // What the processes share.
  struct Board {
    std::array<char, 64> address{};      // Of the latest stage.
    std::atomic<int> ready = 0;          // The count of stages that have bound or connected.
    std::atomic<bool> is_heard = false;  // The last stage has had something from the first.
    std::atomic<bool> is_done = false;
    std::array<double, 2> results{};
  };

  // It gets the address of the stage before, and calls Ready.
  using Stage = std::function<void(const std::string&)>;

  Stages();
  Stages(const Stages&) = delete;
  Stages& operator=(const Stages&) = delete;
  ~Stages();  // Kills them.

  // Returns once the stage is ready.
  void Start(const Stage& stage);

  // For a stage to call, with the address that it has bound.
  void Ready(const std::string& address = "");
  void Finish(double first, double second = 0);

  // Throws Error if no stage has finished after a minute.
  std::array<double, 2> Results() const;

  Board& board() { return *board_; }

 private:
  Board* board_;
  std::vector<int> ids_;
};

// A clock that all the stages share, which is at the workload's time when first asked.
Time MarketNow();

// The buffer for sending again is small, so that it is soon full, as it is for most of a day.
inline const BusOptions kBus{.buffer_bytes = 1 << 20};

// The stages that every measurement of the bus has. The engine has all its models on.
void StartEngine(Stages& stages, const std::string& journal_folder = "");

struct IndexReading {
  Time time;
  std::uint64_t input_sequence = 0;
};

void StartSubscriber(Stages& stages, const std::function<void(const IndexReading&)>& on_index);

}  // namespace volmon
