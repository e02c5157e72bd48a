#include "cli/support/sampler.h"

#include <algorithm>
#include <set>
#include <utility>

namespace volmon {
namespace {

EngineOptions OnDemand(EngineOptions options, const std::vector<Metric>& metrics) {
  for (const Metric metric : metrics) options.on_demand.insert(InfoOf(metric).family);
  return options;
}

}  // namespace

Sampler::Sampler(EngineOptions options, const std::vector<Metric>& metrics, Every every,
                 RowSink rows)
    : markets_(options.markets),
      every_(every),
      rows_(std::move(rows)),
      replayer_(OnDemand(std::move(options), metrics),
                [this](const Reading& reading) { board_.Observe(reading); }) {}

std::optional<Time> Sampler::EndOfPeriod(const Event& event) const {
  if (every_.kind == Every::Kind::kEnd) return std::nullopt;
  if (every_.kind == Every::Kind::kInterval) return CeilTo(event.time, every_.interval);
  // An evening or a holiday alone makes no row for the next trading day.
  return markets_.Of(event.underlying).calendar.OptionCloseOn(event.time);
}

void Sampler::TakeRowsBefore(Time time) {
  std::set<std::pair<Time, Symbol>> due;
  next_end_ = kLatestTime;
  for (auto& [underlying, period] : periods_) {
    if (period.end && *period.end < time)
      due.emplace(*std::exchange(period.end, std::nullopt), underlying);
    next_end_ = std::min(next_end_, period.end.value_or(kLatestTime));
  }
  for (const auto& [end, underlying] : due) {
    replayer_.engine().Report(underlying, end);
    rows_(end, underlying, board_.pages().at(underlying));
  }
}

void Sampler::Apply(const Event& event) {
  if (event.time > next_end_) TakeRowsBefore(event.time);
  replayer_.Apply(event);
  if (event.time == last_time_ && event.underlying == last_underlying_) return;
  last_time_ = event.time;
  last_underlying_ = event.underlying;
  Period& period = periods_[event.underlying];
  period.last_event = event.time;
  if (period.end) return;
  period.end = EndOfPeriod(event);
  next_end_ = std::min(next_end_, period.end.value_or(kLatestTime));
}

void Sampler::Finish() {
  if (every_.kind == Every::Kind::kEnd) {
    for (auto& [underlying, period] : periods_) period.end = period.last_event;
  }
  TakeRowsBefore(Time::max());
}

}  // namespace volmon
