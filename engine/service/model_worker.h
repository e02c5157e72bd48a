#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>

#include "engine/pipeline/model_job.h"

namespace volmon {

// Runs the model lane's jobs in order on a thread of its own, so that no quote waits for a fit.
class ModelWorker {
 public:
  static constexpr std::size_t kMaxQueued = 32;

  using Task = std::function<void()>;

  // `run` must not throw. `at_step`, if given, runs at each of its pause points. No function but
  // the destructor waits for a job.
  explicit ModelWorker(std::function<void(const ModelJob&)> run, Task at_step = {});

  // Queues the job even if the queue is full. The caller then holds back what brings more.
  void Push(ModelJob job);

  // If the queue is full, the job replaces the last one queued for its underlying, and the result
  // is false.
  bool PushOrReplace(ModelJob job);

  bool IsFull() const;

  // Runs the task once at most `left` of the jobs given so far are unfinished: at once if that is
  // so already, and otherwise on the worker's thread.
  void WhenDownTo(std::size_t left, Task task);

  // How long the present job has run, or zero without one.
  Duration RunningFor() const;

 private:
  void Work(const std::stop_token& stop);
  void GiveWay();

  std::function<void(const ModelJob&)> run_;
  Task at_step_;
  mutable std::mutex mutex_;
  std::condition_variable_any changed_;
  std::deque<ModelJob> jobs_;
  std::optional<std::chrono::steady_clock::time_point> running_since_;
  std::uint64_t finished_ = 0;
  std::multimap<std::uint64_t, Task> tasks_;  // By the count of finished jobs that each awaits.
  std::chrono::steady_clock::time_point next_yield_;  // The worker's alone.
  std::jthread thread_;
};

}  // namespace volmon
