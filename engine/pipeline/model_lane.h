#pragma once

#include <map>

#include "engine/pipeline/model_job.h"
#include "engine/pipeline/model_options.h"
#include "engine/surface/surface_fitter.h"
#include "proto/readings/reading.h"

namespace volmon {

// Fits, densities and kernels. A job's readings depend on that job alone: what the lane remembers
// only saves work. So a replay may skip the moments it does not print, and a live engine those it
// cannot keep up with.
class ModelLane {
 public:
  ModelLane(ModelOptions options, ReadingSink readings);

  void Run(const ModelJob& job);

 private:
  ModelOptions options_;
  ReadingSink readings_;
  std::map<Symbol, SurfaceFitter> fitters_;
};

}  // namespace volmon
