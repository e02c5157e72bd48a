#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>

#include "engine/pipeline/model_job.h"

namespace volmon {

// Runs the model lane's jobs in order on a thread of its own, so that no quote waits for a fit.
class ModelWorker {
 public:
  static constexpr std::size_t kMaxQueued = 32;

  explicit ModelWorker(std::function<void(const ModelJob&)> run);

  // Waits for room, which holds back a feed that can wait.
  void Push(ModelJob job);

  // Never waits. If the queue is full, the job replaces the last one queued for its underlying,
  // and the result is false.
  bool PushOrReplace(ModelJob job);

  void WaitUntilIdle();

 private:
  void Work(const std::stop_token& stop);
  void GiveWay();

  std::function<void(const ModelJob&)> run_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::deque<ModelJob> jobs_;
  bool busy_ = false;
  std::chrono::steady_clock::time_point next_yield_;  // The worker's alone.
  std::jthread thread_;
};

}  // namespace volmon
