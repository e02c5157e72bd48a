#include "engine/pipeline/model_lane.h"

#include <exception>
#include <string>
#include <utility>

#include <spdlog/spdlog.h>

#include "base/text.h"
#include "engine/numerics/pause_point.h"
#include "engine/readings/heston_readings.h"
#include "engine/readings/kernel_readings.h"
#include "engine/readings/quote_readings.h"
#include "engine/readings/ratio_readings.h"
#include "engine/readings/surface_readings.h"
#include "engine/readings/swap_readings.h"
#include "engine/readings/term_readings.h"

namespace volmon {
namespace {

// Why the surface has no slice, if it has none. The first expiry's fault speaks for all.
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
  // The job's first exception, as a reason. It is empty while there has been none.
  std::string failure;
  const auto attempt = [&](const auto& work) -> std::optional<NoValue> {
    try {
      work();
      return std::nullopt;
    } catch (const std::exception& error) {
      if (failure.empty()) failure = "a model failed: " + Printable(error.what());
      return NoValue{Status::kNoFit, failure};
    }
  };
  const auto publish = [&](Family family, std::optional<NoValue> fault, const auto& write) {
    if (!options_.Wants(family)) return;
    Reading reading(family, job.underlying);
    reading.time = job.time;
    reading.input_sequence = job.input_sequence;
    if (!fault) {
      fault = attempt([&] {
        PausePoint();
        write(reading);
      });
    }
    if (fault) reading.SetAll(*fault);
    readings_(reading);
  };

  ScreenedChain chain;
  FittedSurface surface;
  std::optional<NoValue> no_chain = job.chain ? std::nullopt : std::optional(job.chain.why());
  std::optional<NoValue> no_fit;
  Outcome<HorizonDistribution> month = NoValue{};
  Outcome<SwapCurve> curve = NoValue{};
  Outcome<Points> index = job.index;
  if (job.chain) {
    no_chain = attempt([&] {
      chain = screens_[job.underlying].Screen(*job.chain);
      surface = fitters_[job.underlying].Fit(chain.expiries, job.spot, options_.surface,
                                             ReachFor(options_));
      no_fit = FaultOf(surface);
      if (no_fit) return;
      month = surface.LawAt(kMonthYears);
      curve = SwapCurve(surface.slices);
      // A chain of one expiry has no index, but its fitted variance is the same thing.
      if (!index && month) index = month->law.Variance().Over(month->years).points();
    });
    // What an interrupted fitter remembers may be half written.
    if (no_chain) fitters_.erase(job.underlying);
  }
  if (no_chain) no_fit = no_chain;
  if (no_fit) {
    month = *no_fit;
    curve = *no_fit;
  }
  const std::optional<NoValue> no_index = index ? std::nullopt : std::optional(index.why());

  publish(Family::kScreen, no_chain, [&](Reading& out) { WriteLeftOut(chain, out); });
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
  if (!failure.empty()) NoteFailure(job, failure);
}

// Logs the 1st, 10th, 100th, ... failure, since a cause that lasts would come back with every job.
void ModelLane::NoteFailure(const ModelJob& job, std::string_view reason) {
  ++failed_jobs_;
  if (failed_jobs_ < next_to_log_) return;
  next_to_log_ *= 10;
  spdlog::error("{} at {}: {}. The figures that need it have no value ({} so far)",
                job.underlying.view(), FormatTime(job.time), reason,
                Counted(failed_jobs_, "failure"));
}

}  // namespace volmon
