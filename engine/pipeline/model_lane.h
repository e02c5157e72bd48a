#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <string_view>

#include "engine/book/chain_screen.h"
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

  // Publishes a reading of each wanted family. If a model throws, the families that need it have no
  // values and the exception's text as their reason, and the job is counted and logged. Only an
  // exception from the sink reaches the caller.
  void Run(const ModelJob& job);

  // How many jobs have had a model throw. Any thread may ask.
  std::uint64_t failed_jobs() const { return failed_jobs_; }

 private:
  void NoteFailure(const ModelJob& job, std::string_view reason);

  ModelOptions options_;
  ReadingSink readings_;
  std::map<Symbol, ChainScreen> screens_;
  std::map<Symbol, SurfaceFitter> fitters_;
  std::atomic<std::uint64_t> failed_jobs_ = 0;
  std::uint64_t next_to_log_ = 1;
};

}  // namespace volmon
