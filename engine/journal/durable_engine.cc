#include "engine/journal/durable_engine.h"

#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "engine/journal/playback.h"
#include "volmon/v1/state.pb.h"

namespace volmon {

DurableEngine::DurableEngine(const Options& options, Sinks sinks, Time now)
    : sinks_(std::move(sinks)),
      engine_(options.configure(options.setup), sinks_.readings, sinks_.models),
      setup_(std::make_unique<v1::Checkpoint>()) {
  if (options.disk == nullptr) return;
  Encode(options.setup, *setup_->mutable_setup());
  journal_.emplace(
      *options.disk, options.journal, Resume(options), [this] { return Checkpoint(); }, sinks_.log,
      now);
  engine_.Repeat();
}

DurableEngine::~DurableEngine() = default;

// The journal's end is played under the setup that it had live, which may not be today's.
JournalEnd DurableEngine::Resume(const Options& options) {
  std::optional<Engine> earlier;
  EngineSetup earlier_setup;
  const auto on_start = [&](const EngineSetup& setup, std::string_view state, bool /*after_hole*/) {
    earlier_setup = setup;
    earlier.emplace(
        options.configure(setup), [](const Reading& /*reading*/) {},
        [](const ModelJob& /*job*/) {});
    earlier->Load(state);
  };
  Played played = Play(*options.disk, Since::kNewest,
                       {.on_start = on_start,
                        .on_event = [&](const Event& event) { earlier->Apply(event); },
                        .on_finish = [&](const Symbol& name) { earlier->Finish(name); },
                        .on_damage = sinks_.log});
  if (!earlier) return played.end;

  engine_.Load(earlier->Save());
  positions_ = std::move(played.positions);
  if (earlier_setup.history != options.setup.history) engine_.AddHistory();
  v1::Setup stored;
  Encode(options.complete(earlier_setup), stored);
  const bool has_changed = stored.SerializeAsString() != setup_->setup().SerializeAsString();
  setup_->set_setup_number(played.setup_number + (has_changed ? 1 : 0));
  return played.end;
}

std::string DurableEngine::Checkpoint() const {
  v1::Checkpoint checkpoint = *setup_;
  positions_.SaveTo(checkpoint);
  checkpoint.set_engine(engine_.Save());
  return checkpoint.SerializeAsString();
}

void DurableEngine::Take(Input& input, Time now) {
  if (journal_) journal_->Append(entries_.Write(input), now);
  if (positions_.Advance(input) > 0 &&
      std::exchange(repeating_run_, input.run_id) != input.run_id) {
    sinks_.log(fmt::format(
        "{} has restarted from an earlier time: passing over its events until it is back where it "
        "was. To go back in time, restart the engine with a new state folder",
        Printable(input.feed)));
  }
  engine_.Prefetch(input.events);
  for (const Event& event : input.events) {
    const Applied applied = engine_.Apply(event);
    if (applied != Applied::kYes) sinks_.on_refusal(TroubleOf(applied));
  }
  if (!input.ended) return;
  for (const Symbol& name : positions_.UnderlyingsOf(input.feed)) engine_.Finish(name);
  Sync(now);  // The feed is about to exit.
}

void DurableEngine::OnTimer(Time now) {
  if (journal_) journal_->OnTimer(now);
}

void DurableEngine::Sync(Time now) {
  if (journal_) journal_->Sync(now);
}

}  // namespace volmon
