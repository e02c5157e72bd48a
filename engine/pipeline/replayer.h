#pragma once

#include <cstdint>
#include <map>

#include "engine/pipeline/engine.h"
#include "engine/pipeline/model_lane.h"

namespace volmon {

// An engine with both lanes on the caller's thread.
class Replayer {
 public:
  Replayer(const EngineOptions& options, const ReadingSink& readings)
      : lane_(options, readings),
        engine_(options, readings, [this](const ModelJob& job) { lane_.Run(job); }) {}

  // Returns false if the engine could not use the event.
  bool Apply(const Event& event) {
    const Applied applied = engine_.Apply(event);
    if (applied != Applied::kYes) ++refused_[applied];
    return applied == Applied::kYes;
  }

  Engine& engine() { return engine_; }
  const std::map<Applied, std::uint64_t>& refused() const { return refused_; }

 private:
  ModelLane lane_;
  Engine engine_;
  std::map<Applied, std::uint64_t> refused_;
};

}  // namespace volmon
