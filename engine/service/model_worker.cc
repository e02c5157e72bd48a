#include "engine/service/model_worker.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "engine/numerics/pause_point.h"

namespace volmon {

ModelWorker::ModelWorker(std::function<void(const ModelJob&)> run)
    : run_(std::move(run)), thread_([this](const std::stop_token& stop) { Work(stop); }) {}

void ModelWorker::Push(ModelJob job) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return jobs_.size() < kMaxQueued; });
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

void ModelWorker::WaitUntilIdle() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return jobs_.empty() && !busy_; });
}

// A thread that wakes on this core could otherwise wait out a time slice of some milliseconds. With
// jobs waiting it stops yielding, so that a busy host cannot starve it.
void ModelWorker::GiveWay() {
  if (std::chrono::steady_clock::now() < next_yield_) return;
  std::unique_lock lock(mutex_);
  const bool is_behind = !jobs_.empty();
  lock.unlock();
  if (!is_behind) std::this_thread::yield();
  next_yield_ = std::chrono::steady_clock::now() + 50us;
}

void ModelWorker::Work(const std::stop_token& stop) {
  at_pause_point = [this] { GiveWay(); };
  std::unique_lock lock(mutex_);
  while (changed_.wait(lock, stop, [this] { return !jobs_.empty(); }) && !stop.stop_requested()) {
    const ModelJob job = std::move(jobs_.front());
    jobs_.pop_front();
    busy_ = true;
    lock.unlock();
    run_(job);
    lock.lock();
    busy_ = false;
    changed_.notify_all();
  }
}

}  // namespace volmon
