#include "research/replay/journal_source.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "research/inputs/histories.h"

namespace volmon {

std::optional<std::filesystem::path> JournalFolderIn(const std::filesystem::path& path) {
  for (const std::filesystem::path& folder : {path / kJournalFolder, path}) {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
      if (FileName::Parse(entry.path().filename().native())) return folder;
    }
  }
  return std::nullopt;
}

JournalSource::JournalSource(const std::filesystem::path& folder, DataSources sources,
                             Feedback feedback)
    : sources_(std::move(sources)),
      feedback_(std::move(feedback)),
      disk_(folder),
      given_(sources_.configuration.Load().engine) {
  sources_.reference.LoadInto(given_, sources_.input, feedback_);
  Adopt(LatestSetup(disk_));
}

void JournalSource::Adopt(const EngineSetup& setup) {
  options_ = sources_.configuration.Load(RecordedSettings(setup)).engine;
  options_.history = given_.history;
  if (sources_.reference.history.empty()) {
    options_.history = setup.history;
    Amend(given_.history, options_.history);
  }
  options_.rates = given_.rates ? given_.rates : setup.rates;
}

bool JournalSource::IsBefore(const std::optional<Date>& date, Duration time_of_day,
                             const Symbol& underlying, Time time) const {
  return time <= options_.markets.Of(underlying).calendar.zone.At(*date, time_of_day);
}

// The days before --from are played too, in silence, since the later ones depend on them.
Replayer::Filter JournalSource::filter() const {
  return [this, &input = sources_.input](const Symbol& underlying, Time time) {
    return underlying == input.underlying.value_or(underlying) &&
           !(input.from && IsBefore(input.from, 0h, underlying, time));
  };
}

void JournalSource::Run(const Restart& restart, const std::function<void(const Event&)>& apply,
                        const std::function<void(const Symbol&)>& finish) {
  const InputOptions& input = sources_.input;
  const Replayer::Filter is_wanted = filter();
  bool is_over = false;
  const auto on_start = [&](const EngineSetup& setup, std::string_view state, bool after_hole) {
    if (is_over) return;
    Adopt(setup);
    restart(state, options_.history != setup.history, after_hole);
  };
  const auto on_event = [&](const Event& event) {
    if (event.underlying != input.underlying.value_or(event.underlying)) return;
    if (input.to && !IsBefore(input.to, 24h, event.underlying, event.time)) {
      is_over = true;
      return;
    }
    if (is_wanted(event.underlying, event.time)) ++events_;
    apply(event);
  };
  const Played played =
      Play(disk_, Since::kOldest,
           {.on_start = on_start,
            .on_event = on_event,
            .on_finish = finish,
            .on_damage = [&](const std::string& damage) { feedback_.Note(damage); },
            .on_progress = feedback_.Begin("Replaying")});
  if (played.end.torn) {
    feedback_.Note(fmt::format("{}: the last {} are no whole entry, and are left out",
                               disk_.PathOf(played.end.torn->file),
                               Counted(played.end.torn->bytes.size(), "byte")));
  }
  if (events_ == 0) {
    throw Error("{}: the journal holds no events{}", disk_.PathOf(""),
                input.from || input.to || input.underlying ? " of those asked for" : "");
  }
}

void JournalSource::PlayInto(Sampler& sampler) {
  Run(
      [&](std::string_view state, bool add_history, bool after_hole) {
        if (after_hole) sampler.EndPeriods();
        sampler.Restart(options_, state, add_history);
      },
      [&](const Event& event) { sampler.ApplyAsLive(event); }, [](const Symbol& /*underlying*/) {});
}

void JournalSource::PlayInto(Replayer& replayer) {
  Run([&](std::string_view state, bool add_history,
          bool /*after_hole*/) { replayer.Restart(options_, state, add_history); },
      [&](const Event& event) { replayer.engine().Apply(event); },
      [&](const Symbol& underlying) { replayer.engine().Finish(underlying); });
}

void JournalSource::NoteCounts() const {
  feedback_.Note(fmt::format("Read {} from the journal.", Counted(events_, "event")));
}

}  // namespace volmon
