#include "engine/pipeline/model_pool.h"

#include <atomic>
#include <utility>

#include "engine/numerics/parallel.h"

namespace volmon {
namespace {

// The pool drains at either limit. The first spreads the cost of starting threads over many jobs,
// and the second bounds the memory of the readings that wait.
constexpr std::size_t kJobsForEachLane = 16;
constexpr std::size_t kMostSteps = 20'000;

}  // namespace

ModelPool::PooledLane::PooledLane(const ModelOptions& options)
    : models(options, [this](const Reading& reading) { written.push_back(reading); }) {}

ModelPool::ModelPool(const ModelOptions& options, ReadingSink readings, std::size_t lanes)
    : readings_(std::move(readings)) {
  while (lanes_.empty() || lanes_.size() < lanes)
    lanes_.push_back(std::make_unique<PooledLane>(options));
}

void ModelPool::Hold(Step step) {
  steps_.push_back(std::move(step));
  if (lanes_.size() == 1 || work_.size() == kJobsForEachLane * lanes_.size() ||
      steps_.size() == kMostSteps) {
    Drain();
  }
}

void ModelPool::Run(ModelJob job) {
  work_.push_back({std::move(job)});
  Hold(work_.size() - 1);
}

void ModelPool::Pass(const Reading& reading) {
  if (steps_.empty()) {
    readings_(reading);
  } else {
    Hold(reading);
  }
}

void ModelPool::Then(Task task) {
  if (steps_.empty()) {
    task();
  } else {
    Hold(std::move(task));
  }
}

void ModelPool::Drain() {
  std::vector<Work> work = std::exchange(work_, {});
  const std::vector<Step> steps = std::exchange(steps_, {});
  std::atomic<std::size_t> next = 0;
  ParallelFor(std::min(lanes_.size(), work.size()), [&](std::size_t number) {
    PooledLane& lane = *lanes_[number];
    for (std::size_t i = next++; i < work.size(); i = next++) {
      lane.models.Run(work[i].job);
      work[i].readings = std::exchange(lane.written, {});
    }
  });
  for (const Step& step : steps) {
    if (const auto* index = std::get_if<std::size_t>(&step)) {
      for (const Reading& reading : work[*index].readings) readings_(reading);
    } else if (const auto* reading = std::get_if<Reading>(&step)) {
      readings_(*reading);
    } else {
      std::get<Task>(step)();
    }
  }
}

}  // namespace volmon
