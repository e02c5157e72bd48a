#include "cli/support/replay_source.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "cli/support/console.h"
#include "cli/support/file_notes.h"
#include "cli/support/journal_source.h"
#include "feeds/files/events_ahead.h"

namespace volmon {
namespace {

class FileSource : public ReplaySource {
 public:
  explicit FileSource(const Arguments& arguments)
      : options_(arguments.configuration.Load().engine) {
    files_ = OpenFiles(arguments.inputs, arguments.input, options_.markets,
                       [&] { arguments.reference.LoadInto(options_, arguments.input); });
  }

  const EngineOptions& options() const override { return options_; }
  void PlayInto(Sampler& sampler) override { Play(sampler); }
  void PlayInto(Replayer& replayer) override {
    Play(replayer);
    replayer.engine().Finish();
  }
  void PrintCounts() const override { PrintRowCounts(*files_); }

 private:
  template <typename Consumer>
  void Play(Consumer& consumer) {
    ProgressBar bar("Replaying");
    EventsAhead events(*files_);
    std::uint64_t count = 0;
    for (Event event; events.Next(event);) {
      consumer.Apply(event);
      if (++count % 4096 == 0) bar.Show(events.ShareRead());
    }
  }

  EngineOptions options_;
  std::unique_ptr<FileSet> files_;
};

}  // namespace

std::unique_ptr<ReplaySource> ReplaySource::Open(const Arguments& arguments) {
  const auto state = std::ranges::find_if(arguments.inputs, [](const std::string& input) {
    return JournalFolderIn(input).has_value();
  });
  if (state == arguments.inputs.end()) return std::make_unique<FileSource>(arguments);
  if (arguments.inputs.size() > 1)
    throw UsageError("{} is an engine's state folder: replay it alone", Printable(*state));
  return std::make_unique<JournalSource>(*JournalFolderIn(*state), arguments);
}

}  // namespace volmon
