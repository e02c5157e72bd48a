#pragma once

#include <map>

#include "engine/pipeline/engine_options.h"
#include "engine/pipeline/model_job.h"
#include "engine/pipeline/surface_fitter.h"
#include "proto/readings/reading.h"

namespace volmon {

// Fits, densities and kernels. A job's readings depend on that job alone: what the lane remembers
// only saves work. So a replay may skip the moments it does not print, and a live engine those it
// cannot keep up with.
class ModelLane {
 public:
  ModelLane(const EngineOptions& options, ReadingSink readings);

  void Run(const ModelJob& job);

 private:
  EngineOptions options_;
  ReadingSink readings_;
  std::map<Symbol, SurfaceFitter> fitters_;
};

}  // namespace volmon
