#include "research/replay/replay_source.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "feeds/files/events_ahead.h"
#include "research/inputs/file_notes.h"
#include "research/replay/journal_source.h"

namespace volmon {
namespace {

class FileSource : public ReplaySource {
 public:
  FileSource(const DataSources& sources, Feedback feedback)
      : feedback_(std::move(feedback)), options_(sources.configuration.Load().engine) {
    files_ = OpenFiles(
        sources.paths, sources.input, options_.markets, feedback_,
        [&](const Feedback& held) { sources.reference.LoadInto(options_, sources.input, held); });
  }

  const EngineOptions& options() const override { return options_; }
  void PlayInto(Sampler& sampler) override { Play(sampler); }
  void PlayInto(Replayer& replayer) override {
    Play(replayer);
    replayer.engine().Finish();
  }
  void NoteCounts() const override { NoteRowCounts(*files_, feedback_); }

 private:
  template <typename Consumer>
  void Play(Consumer& consumer) {
    const Progress progress = feedback_.Begin("Replaying");
    EventsAhead events(*files_);
    std::uint64_t count = 0;
    for (Event event; events.Next(event);) {
      consumer.Apply(event);
      ++count;
      if (count % kEventsPerProgress == 0) progress(events.ShareRead());
    }
  }

  Feedback feedback_;
  EngineOptions options_;
  std::unique_ptr<FileSet> files_;
};

}  // namespace

std::unique_ptr<ReplaySource> ReplaySource::Open(const DataSources& sources,
                                                 const Feedback& feedback) {
  const auto state = std::ranges::find_if(
      sources.paths, [](const std::string& input) { return JournalFolderIn(input).has_value(); });
  if (state == sources.paths.end()) return std::make_unique<FileSource>(sources, feedback);
  if (sources.paths.size() > 1)
    throw UsageError("{} is an engine's state folder: replay it alone", Printable(*state));
  return std::make_unique<JournalSource>(*JournalFolderIn(*state), sources, feedback);
}

}  // namespace volmon
