#pragma once

#include <functional>
#include <memory>
#include <variant>
#include <vector>

#include "engine/pipeline/model_lane.h"

namespace volmon {

// Gathers model jobs and runs them on several lanes at once. Readings and tasks that come meanwhile
// wait, so all of them come out on the caller's thread, in the order of a single lane.
class ModelPool {
 public:
  using Task = std::function<void()>;

  // With one lane, nothing ever waits.
  ModelPool(const ModelOptions& options, ReadingSink readings, std::size_t lanes);

  void Run(ModelJob job);
  void Pass(const Reading& reading);
  void Then(Task task);

  // Completes all that is waiting.
  void Drain();

 private:
  struct Work {
    ModelJob job;
    std::vector<Reading> readings;
  };

  struct PooledLane {
    explicit PooledLane(const ModelOptions& options);

    std::vector<Reading> written;
    ModelLane models;
  };

  // The index of some work, a reading or a task.
  using Step = std::variant<std::size_t, Reading, Task>;

  void Hold(Step step);

  ReadingSink readings_;
  std::vector<std::unique_ptr<PooledLane>> lanes_;
  std::vector<Work> work_;
  std::vector<Step> steps_;
};

}  // namespace volmon
