#include "engine/pipeline/replayer.h"

#include <utility>

#include "base/error.h"

namespace volmon {

Replayer::Replayer(const EngineOptions& options, ReadingSink readings, Filter is_wanted,
                   std::size_t threads)
    : readings_(std::move(readings)), is_wanted_(std::move(is_wanted)), threads_(threads) {
  Restart(options, {}, false);
}

void Replayer::Apply(const Event& event) {
  const Applied applied = engine_->Apply(event);
  if (applied == Applied::kYes) return;
  throw Error("{} at {}: {}", event.underlying.view(), FormatTime(event.time), TroubleOf(applied));
}

void Replayer::Restart(const EngineOptions& options, std::string_view state, bool add_history) {
  if (models_) models_->Drain();
  models_.emplace(options.models, readings_, threads_);
  engine_.emplace(
      options,
      [this](const Reading& reading) {
        if (IsWanted(reading.underlying, reading.time)) models_->Pass(reading);
      },
      [this](ModelJob job) {
        if (IsWanted(job.underlying, job.time)) models_->Run(std::move(job));
      });
  engine_->Load(state);
  if (add_history) engine_->AddHistory();
  engine_->Repeat();
}

}  // namespace volmon
