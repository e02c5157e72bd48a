#include "engine/pipeline/engine.h"

#include <algorithm>
#include <utility>

namespace volmon {

Engine::Engine(EngineOptions options, ReadingSink readings, ModelSink models)
    : options_(std::move(options)), readings_(std::move(readings)), models_(std::move(models)) {}

Applied Engine::Apply(const Event& event) {
  if (FaultOf(event) != nullptr) return Applied::kInvalid;
  const Symbol& name = event.underlying;
  if (last_used_ == pipelines_.end() || last_used_->first != name) {
    if (pipelines_.size() == kMaxUnderlyings && !pipelines_.contains(name))
      return Applied::kOverLimit;
    last_used_ = pipelines_.try_emplace(name, name, options_, readings_, models_).first;
  }
  return last_used_->second.Apply(event);
}

void Engine::Prefetch(std::span<const Event> events) const {
  if (pipelines_.size() < 2 || events.empty()) return;
  const auto found = pipelines_.find(events.front().underlying);
  if (found == pipelines_.end()) return;
  for (const Event& event : events) {
    if (const auto* quote = std::get_if<Quote>(&event.body)) found->second.book().Prefetch(*quote);
  }
}

void Engine::Report(const Symbol& underlying, Time time) {
  const auto found = pipelines_.find(underlying);
  if (found != pipelines_.end()) found->second.Report(time);
}

void Engine::Finish() {
  for (auto& [name, pipeline] : pipelines_) pipeline.Finish();
}

void Engine::Finish(const Symbol& underlying) {
  const auto found = pipelines_.find(underlying);
  if (found != pipelines_.end()) found->second.Finish();
}

std::optional<Time> Engine::ClockOf(const Symbol& underlying) const {
  const auto found = pipelines_.find(underlying);
  return found != pipelines_.end() ? std::optional(found->second.now()) : std::nullopt;
}

std::optional<Time> Engine::LatestClock() const {
  std::optional<Time> latest;
  for (const auto& [name, pipeline] : pipelines_)
    latest = std::max(latest, std::optional(pipeline.now()));
  return latest;
}

void Engine::AddHistory() {
  for (auto& [name, pipeline] : pipelines_) pipeline.AddHistory();
}

void Engine::Repeat() const {
  for (const auto& [name, pipeline] : pipelines_) pipeline.Repeat();
}

std::string_view TroubleOf(Applied applied) {
  switch (applied) {
    case Applied::kInvalid:
      return "a malformed event";
    case Applied::kTooOld:
      return "an event over a minute older than the engine's clock: to go back in time, restart "
             "the engine with a new state folder; and give the files of one underlying to one feed";
    case Applied::kOverLimit:
      return "an event beyond the limit of 1,000 underlyings, 500 expiries for each, or 20,000 "
             "strikes for each expiry";
    case Applied::kYes:
      break;
  }
  return {};
}

}  // namespace volmon
