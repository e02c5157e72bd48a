#include "engine/service/model_worker.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "engine/numerics/pause_point.h"

namespace volmon {

ModelWorker::ModelWorker(std::function<void(const ModelJob&)> run, Task at_step)
    : run_(std::move(run)),
      at_step_(std::move(at_step)),
      thread_([this](const std::stop_token& stop) { Work(stop); }) {}

void ModelWorker::Push(ModelJob job) {
  const std::lock_guard lock(mutex_);
  jobs_.push_back(std::move(job));
  changed_.notify_all();
}

bool ModelWorker::PushOrReplace(ModelJob job) {
  const std::lock_guard lock(mutex_);
  if (jobs_.size() >= kMaxQueued) {
    const auto last =
        std::ranges::find(jobs_.rbegin(), jobs_.rend(), job.underlying, &ModelJob::underlying);
    if (last != jobs_.rend()) {
      *last = std::move(job);
      return false;
    }
  }
  jobs_.push_back(std::move(job));
  changed_.notify_all();
  return true;
}

bool ModelWorker::IsFull() const {
  const std::lock_guard lock(mutex_);
  return jobs_.size() >= kMaxQueued;
}

void ModelWorker::WhenDownTo(std::size_t left, Task task) {
  std::unique_lock lock(mutex_);
  const std::size_t unfinished = jobs_.size() + (running_since_ ? 1 : 0);
  if (unfinished > left) {
    tasks_.emplace(finished_ + unfinished - left, std::move(task));
    return;
  }
  lock.unlock();
  task();
}

Duration ModelWorker::RunningFor() const {
  const std::lock_guard lock(mutex_);
  return running_since_ ? std::chrono::steady_clock::now() - *running_since_ : 0s;
}

// A thread that wakes on this core could otherwise wait out a time slice of some milliseconds. With
// jobs waiting it stops yielding, so that a busy host cannot starve it.
void ModelWorker::GiveWay() {
  constexpr Duration kWorkBetweenYields = 50us;
  if (std::chrono::steady_clock::now() < next_yield_) return;
  std::unique_lock lock(mutex_);
  const bool is_behind = !jobs_.empty();
  lock.unlock();
  if (!is_behind) std::this_thread::yield();
  next_yield_ = std::chrono::steady_clock::now() + kWorkBetweenYields;
}

void ModelWorker::Work(const std::stop_token& stop) {
  at_pause_point = [this] {
    if (at_step_) at_step_();
    GiveWay();
  };
  std::unique_lock lock(mutex_);
  while (changed_.wait(lock, stop, [this] { return !jobs_.empty(); }) && !stop.stop_requested()) {
    const ModelJob job = std::move(jobs_.front());
    jobs_.pop_front();
    running_since_ = std::chrono::steady_clock::now();
    lock.unlock();
    run_(job);
    lock.lock();
    running_since_.reset();
    ++finished_;
    while (const auto due = tasks_.extract(finished_)) {
      lock.unlock();
      due.mapped()();
      lock.lock();
    }
  }
}

}  // namespace volmon
