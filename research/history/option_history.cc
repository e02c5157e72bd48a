#include "research/history/option_history.h"

#include <utility>

#include "base/error.h"
#include "engine/book/chain_screen.h"
#include "engine/numerics/parallel.h"
#include "engine/pipeline/engine.h"
#include "engine/surface/surface_fitter.h"

namespace volmon {
namespace {

constexpr std::size_t kDaysAtOnce = 128;

OptionDay Describe(const ModelJob& job, const EngineOptions& options, DayDetail detail) {
  const Zone& zone = options.markets.Of(job.underlying).calendar.zone;
  OptionDay day{.date = zone.DateOf(job.time - 1ns), .spot = job.spot};
  if (job.index) day.index = *job.index;
  if (job.forecast) day.sigma = job.forecast->monthly_volatility;
  if (!job.chain) return day;
  const std::vector<FrozenExpiry> chain = ChainScreen().Screen(*job.chain).expiries;
  if (detail == DayDetail::kMonthLaw && day.sigma) {
    const FittedSurface surface =
        SurfaceFitter().Fit(chain, job.spot, options.models.surface, Reach::kMonth);
    if (const Outcome<HorizonDistribution> month = surface.LawAt(kMonthYears)) day.month = *month;
  }
  if (detail == DayDetail::kCurve ||
      (detail == DayDetail::kMonthEndCurve && IsNearMonthEnd(day.date))) {
    const FittedSurface surface =
        SurfaceFitter().Fit(chain, job.spot, options.models.surface, Reach::kEveryExpiry);
    if (!surface.slices.empty()) day.curve.emplace(surface.slices);
  }
  if (detail == DayDetail::kWednesdaySmiles &&
      std::chrono::weekday{day.date} == std::chrono::Wednesday) {
    for (const FittedExpiry& expiry : SurfaceFitter().Prepare(chain, job.spot)) {
      if (expiry.work) day.smiles.push_back({expiry.term.years, expiry.work->smile});
    }
  }
  return day;
}

}  // namespace

OptionHistory CollectOptionHistory(EventSource& events, EngineOptions options, DayDetail detail) {
  OptionHistory history;
  std::vector<ModelJob> jobs;
  std::map<Time, std::map<int, Points>> indices;
  const auto describe_jobs = [&] {
    const std::size_t first = history.days.size();
    history.days.resize(first + jobs.size());
    ParallelFor(jobs.size(), [&](std::size_t i) {
      history.days[first + i] = Describe(jobs[i], options, detail);
    });
    for (std::size_t i = 0; i < jobs.size(); ++i)
      history.days[first + i].indices = indices[jobs[i].time];
    indices.clear();
    jobs.clear();
  };
  const auto note_indices = [&](const Reading& reading) {
    if (reading.family != Family::kIndex) return;
    for (const auto& [months, metric] :
         {std::pair(1, Metric::kIndex30d), std::pair(3, Metric::kIndex93d),
          std::pair(6, Metric::kIndex184d), std::pair(12, Metric::kIndex366d)}) {
      const Value& index = reading[metric];
      if (index.ok()) indices[reading.time][months] = {index.number};
    }
  };
  options.models.on_demand = {Family::kIndex, Family::kKernel};
  Engine engine(options, note_indices, [&](ModelJob job) { jobs.push_back(std::move(job)); });

  std::optional<Time> close;  // The option close of the day that has had quotes.
  Time looked_up_until = kEarliestTime;
  for (Event event; events.Next(event);) {
    if (close && event.time > *close) {
      engine.Report(history.underlying, *close);
      close.reset();
    }
    if (jobs.size() >= kDaysAtOnce) describe_jobs();
    if (const Applied applied = engine.Apply(event); applied != Applied::kYes)
      throw Error("{}", TroubleOf(applied));
    if (!std::holds_alternative<Quote>(event.body)) continue;
    if (history.underlying.empty()) history.underlying = event.underlying;
    if (event.underlying != history.underlying) {
      throw Error("the files hold options on {} and on {}: choose one with --underlying",
                  history.underlying.view(), event.underlying.view());
    }
    if (close || event.time <= looked_up_until) continue;
    close = options.markets.Of(event.underlying).calendar.OptionCloseOn(event.time);
    looked_up_until = event.time;
  }
  if (close) engine.Report(history.underlying, *close);
  describe_jobs();
  if (history.days.empty()) throw Error("the files hold no option quotes from a trading day");
  return history;
}

}  // namespace volmon
