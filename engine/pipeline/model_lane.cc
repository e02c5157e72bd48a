#include "engine/pipeline/model_lane.h"

#include <utility>

#include "engine/numerics/pause_point.h"
#include "engine/readings/heston_readings.h"
#include "engine/readings/kernel_readings.h"
#include "engine/readings/ratio_readings.h"
#include "engine/readings/surface_readings.h"
#include "engine/readings/swap_readings.h"
#include "engine/readings/term_readings.h"

namespace volmon {
namespace {

// Nothing if there is a slice. Otherwise the first expiry's fault speaks for all.
std::optional<NoValue> FaultOf(const FittedSurface& surface) {
  if (!surface.slices.empty()) return std::nullopt;
  if (surface.expiries.empty())
    return NoValue{Status::kTooFewQuotes, "every option quoted has expired"};
  return surface.expiries.front().slice.why();
}

Reach ReachFor(const ModelOptions& options) {
  for (const Family family :
       {Family::kSurface, Family::kRatio, Family::kSwaps, Family::kPositions, Family::kTerm}) {
    if (options.Wants(family)) return Reach::kEveryExpiry;
  }
  return Reach::kMonth;
}

}  // namespace

ModelLane::ModelLane(ModelOptions options, ReadingSink readings)
    : options_(std::move(options)), readings_(std::move(readings)) {}

void ModelLane::Run(const ModelJob& job) {
  const auto publish = [&](Family family, std::optional<NoValue> fault, const auto& write) {
    if (!options_.Wants(family)) return;
    PausePoint();
    Reading reading(family, job.underlying);
    reading.time = job.time;
    reading.input_sequence = job.input_sequence;
    if (fault) {
      reading.SetAll(*fault);
    } else {
      write(reading);
    }
    readings_(reading);
  };

  const FittedSurface surface =
      job.chain
          ? fitters_[job.underlying].Fit(*job.chain, job.spot, options_.surface, ReachFor(options_))
          : FittedSurface{};
  const std::optional<NoValue> no_chain = job.chain ? std::nullopt : std::optional(job.chain.why());
  const std::optional<NoValue> no_fit = no_chain ? no_chain : FaultOf(surface);
  const Outcome<HorizonDistribution> month = no_fit ? *no_fit : surface.LawAt(kMonthYears);
  // A chain of one expiry has no index, but its fitted variance is the same thing.
  const Outcome<Points> index =
      job.index || !month ? job.index : month->law.Variance().Over(month->years).points();
  const std::optional<NoValue> no_index = index ? std::nullopt : std::optional(index.why());
  const Outcome<SwapCurve> curve = no_fit ? Outcome<SwapCurve>(*no_fit) : SwapCurve(surface.slices);

  publish(Family::kSurface, no_chain, [&](Reading& out) { WriteSurface(surface, month, out); });
  publish(Family::kKernel, {},
          [&](Reading& out) { WriteKernel(month, job.forecast, options_.kernel, out); });
  publish(Family::kRatio, no_fit ? no_fit : no_index,
          [&](Reading& out) { WriteRatios(surface, *index, options_.return_models, out); });
  publish(Family::kHeston, no_index,
          [&](Reading& out) { WriteHeston(*index, job.path, month, options_.heston, out); });
  publish(Family::kSwaps, no_fit, [&](Reading& out) {
    WriteSwaps(*curve, surface.uses_svi ? "up to 120 days, from the SVI surface" : "", out);
  });
  publish(Family::kPositions, {}, [&](Reading& out) { WritePositions(job.positions, curve, out); });
  publish(Family::kTerm, {}, [&](Reading& out) {
    WriteTerm(curve, job.forecast, job.past, options_.two_factor, options_.discount, out);
  });
  publish(Family::kSvi, no_chain, [&](Reading& out) { WriteSvi(surface, out); });
}

}  // namespace volmon
