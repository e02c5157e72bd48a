#pragma once

#include "engine/pipeline/engine.h"
#include "engine/pipeline/model_lane.h"
#include "market/error.h"

namespace volmon {

// An engine with both lanes on the caller's thread.
class Replayer {
 public:
  Replayer(const EngineOptions& options, const ReadingSink& readings)
      : lane_(options, readings),
        engine_(options, readings, [this](const ModelJob& job) { lane_.Run(job); }) {}

  // Throws Error if the engine cannot use the event: a replay that left it out would be wrong.
  void Apply(const Event& event) {
    const Applied applied = engine_.Apply(event);
    if (applied == Applied::kYes) return;
    throw Error("{} at {}: {}", event.underlying.view(), FormatTime(event.time),
                TroubleOf(applied));
  }

  Engine& engine() { return engine_; }

 private:
  ModelLane lane_;
  Engine engine_;
};

}  // namespace volmon
