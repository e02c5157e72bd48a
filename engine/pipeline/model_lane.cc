#include "engine/pipeline/model_lane.h"

#include <utility>

#include "engine/pipeline/model_readings.h"

namespace volmon {

ModelLane::ModelLane(const EngineOptions& options, ReadingSink readings)
    : kernel_(options.kernel), readings_(std::move(readings)) {}

void ModelLane::Run(const ModelJob& job) {
  const auto publish = [&](Family family, const auto& write) {
    Reading reading(family, job.underlying);
    reading.time = job.time;
    reading.input_sequence = job.input_sequence;
    write(reading);
    readings_(reading);
  };

  Outcome<FittedSurface> surface = job.chain.why();
  if (job.chain) surface = fitters_[job.underlying].Fit(*job.chain);
  if (surface && surface->slices.empty()) surface = NoValue(surface->first_fault);
  const Outcome<HorizonLaw> month =
      surface ? AtHorizon(surface->slices, YearsOf(Days(30))) : surface.why();

  publish(Family::kSurface, [&](Reading& reading) { WriteSurface(surface, month, reading); });
  publish(Family::kKernel,
          [&](Reading& reading) { WriteKernel(month, job.forecast, kernel_, reading); });
}

}  // namespace volmon
