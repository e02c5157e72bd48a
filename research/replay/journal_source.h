#pragma once

#include <filesystem>
#include <optional>

#include "engine/journal/folder_disk.h"
#include "engine/journal/playback.h"
#include "research/replay/replay_source.h"

namespace volmon {

inline constexpr const char* kJournalFolder = "journal";

// The journal's folder, if the path is that or a state folder that has one.
std::optional<std::filesystem::path> JournalFolderIn(const std::filesystem::path& path);

// Plays an engine's journal under the settings, history and rates that the engine had, except where
// the sources give others.
class JournalSource : public ReplaySource {
 public:
  JournalSource(const std::filesystem::path& folder, DataSources sources, Feedback feedback);

  const EngineOptions& options() const override { return options_; }
  Replayer::Filter filter() const override;
  void PlayInto(Sampler& sampler) override;
  void PlayInto(Replayer& replayer) override;
  void NoteCounts() const override;

 private:
  // `add_history` says that the history is not the engine's, and `after_hole` that events are
  // missing.
  using Restart = std::function<void(std::string_view state, bool add_history, bool after_hole)>;

  void Adopt(const EngineSetup& setup);
  void Run(const Restart& restart, const std::function<void(const Event&)>& apply,
           const std::function<void(const Symbol&)>& finish);
  bool IsBefore(const std::optional<Date>& date, Duration time_of_day, const Symbol& underlying,
                Time time) const;

  DataSources sources_;
  Feedback feedback_;
  FolderDisk disk_;
  EngineOptions given_;  // Holds the history and rates that the sources give.
  EngineOptions options_;
  std::uint64_t events_ = 0;
};

}  // namespace volmon
