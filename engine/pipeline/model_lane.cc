#include "engine/pipeline/model_lane.h"

#include <cmath>
#include <exception>
#include <string>
#include <utility>

#include <spdlog/spdlog.h>

#include "base/caveat.h"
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

// The index, held against the fitted variance, which is the same thing. That stands in for an index
// that is missing or far from it, so long as the quotes pin it down.
Outcome<MonthVolatility> VolatilityOf(const ModelJob& job,
                                      const Outcome<HorizonDistribution>& month) {
  // The index ends at the last bid and the fit does not, so they may differ by this share.
  constexpr double kWidestGap = 0.05;
  if (!month) return month.why();
  const Points fitted = month->law.Variance().Over(month->years).points();
  if (job.index && std::abs(job.index->value / fitted.value - 1) <= kWidestGap)
    return MonthVolatility{*job.index, std::string(RateCaveat(month->provenance.rate_source))};
  if (month->doubts.Caveat().empty())
    return MonthVolatility{
        fitted, JoinCaveats({"the fitted variance stands in for the index", month->caveat})};
  return job.index ? NoValue{Status::kNoFit, "the index is far from the fitted variance"}
                   : job.index.why();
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
  Outcome<HorizonDistribution> smile = NoValue{};
  Outcome<HorizonDistribution> month = NoValue{};
  Outcome<SwapCurve> curve = NoValue{};
  if (job.chain) {
    no_chain = attempt([&] {
      chain = screens_[job.underlying].Screen(*job.chain);
      surface = fitters_[job.underlying].Fit(chain.expiries, job.spot, options_.surface,
                                             ReachFor(options_));
      no_fit = FaultOf(surface);
      if (no_fit) return;
      smile = surface.SmileAt(kMonthYears);
      month = surface.LawAt(kMonthYears);
      curve = SwapCurve(surface.slices);
    });
    // What an interrupted fitter remembers may be half written.
    if (no_chain) fitters_.erase(job.underlying);
  }
  if (no_chain) no_fit = no_chain;
  if (no_fit) {
    smile = *no_fit;
    month = *no_fit;
    curve = *no_fit;
  }
  const Outcome<MonthVolatility> index = VolatilityOf(job, month);
  const std::optional<NoValue> no_index = index ? std::nullopt : std::optional(index.why());

  publish(Family::kScreen, no_chain, [&](Reading& out) { WriteLeftOut(chain, out); });
  publish(Family::kSurface, no_chain,
          [&](Reading& out) { WriteSurface(surface, smile, month, out); });
  publish(Family::kKernel, {},
          [&](Reading& out) { WriteKernel(month, job.forecast, options_.kernel, out); });
  publish(Family::kRatio, no_fit ? no_fit : no_index,
          [&](Reading& out) { WriteRatios(surface, *index, options_.return_models, out); });
  publish(Family::kHeston, no_index,
          [&](Reading& out) { WriteHeston(*index, job.path, smile, options_.heston, out); });
  publish(Family::kSwaps, no_fit, [&](Reading& out) { WriteSwaps(*curve, out); });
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
