#include "research/replay/sampler.h"

#include <algorithm>
#include <set>
#include <utility>

namespace volmon {
namespace {

EngineOptions OnDemand(EngineOptions options, const std::vector<Metric>& metrics) {
  for (const Metric metric : metrics) options.models.on_demand.insert(InfoOf(metric).family);
  return options;
}

}  // namespace

std::optional<Time> Every::EndOfPeriod(const Calendar& calendar, Time time) const {
  if (kind == Kind::kEnd) return std::nullopt;
  // An evening or a holiday alone makes no row for the next trading day.
  return kind == Kind::kInterval ? CeilTo(time, interval) : calendar.OptionCloseOn(time);
}

Sampler::Sampler(EngineOptions options, const std::vector<Metric>& metrics, Every every,
                 RowSink rows, Replayer::Filter is_wanted, std::size_t threads)
    : metrics_(metrics),
      markets_(options.markets),
      every_(every),
      rows_(std::move(rows)),
      replayer_(
          OnDemand(std::move(options), metrics),
          [this](const Reading& reading) { board_.Observe(reading); }, std::move(is_wanted),
          threads) {}

void Sampler::Restart(EngineOptions options, std::string_view state, bool add_history) {
  markets_ = options.markets;
  replayer_.Restart(OnDemand(std::move(options), metrics_), state, add_history);
}

void Sampler::TakeRow(const Symbol& underlying, Time end) {
  replayer_.engine().Report(underlying, end);
  models().Then([this, underlying, end] { rows_(end, underlying, board_.pages().at(underlying)); });
}

void Sampler::TakeRowsBefore(Time time) {
  std::set<std::pair<Time, Symbol>> due;
  next_end_ = kLatestTime;
  for (auto& [underlying, period] : periods_) {
    if (period.end && *period.end < time) {
      due.emplace(*period.end, underlying);
      period.end.reset();
    }
    next_end_ = std::min(next_end_, period.end.value_or(kLatestTime));
  }
  for (const auto& [end, underlying] : due) TakeRow(underlying, end);
}

void Sampler::NoteInput(const Symbol& underlying, Time time) {
  if (time == last_time_ && underlying == last_underlying_) return;
  last_time_ = time;
  last_underlying_ = underlying;
  if (!replayer_.IsWanted(underlying, time)) return;
  Period& period = periods_[underlying];
  period.last_event = time;
  if (period.end) return;
  period.end = every_.EndOfPeriod(markets_.Of(underlying).calendar, time);
  next_end_ = std::min(next_end_, period.end.value_or(kLatestTime));
}

void Sampler::Apply(const Event& event) {
  if (event.time > next_end_) TakeRowsBefore(event.time);
  replayer_.Apply(event);
  NoteInput(event.underlying, event.time);
}

void Sampler::ApplyAsLive(const Event& event) {
  const auto period = periods_.find(event.underlying);
  if (period != periods_.end() && period->second.end.value_or(kLatestTime) < event.time) {
    TakeRow(event.underlying, *period->second.end);
    period->second.end.reset();
  }
  Engine& engine = replayer_.engine();
  engine.Apply(event);
  if (const std::optional<Time> clock = engine.ClockOf(event.underlying))
    NoteInput(event.underlying, *clock);
}

void Sampler::Finish() {
  if (every_.kind == Every::Kind::kEnd) {
    for (auto& [underlying, period] : periods_) period.end = period.last_event;
  }
  EndPeriods();
  models().Drain();
}

}  // namespace volmon
