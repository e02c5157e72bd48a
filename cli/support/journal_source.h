#pragma once

#include <filesystem>
#include <optional>

#include "cli/support/replay_source.h"
#include "engine/journal/folder_disk.h"
#include "engine/journal/playback.h"

namespace volmon {

inline constexpr const char* kJournalFolder = "journal";

// The journal's folder, if the path is that or a state folder that has one.
std::optional<std::filesystem::path> JournalFolderIn(const std::filesystem::path& path);

// Plays an engine's journal under the settings, history and rates that the engine had, except where
// the command line gives others.
class JournalSource : public ReplaySource {
 public:
  JournalSource(const std::filesystem::path& folder, const Arguments& arguments);

  const EngineOptions& options() const override { return options_; }
  Replayer::Filter filter() const override;
  void PlayInto(Sampler& sampler) override;
  void PlayInto(Replayer& replayer) override;
  void PrintCounts() const override;

 private:
  // The flags say whether the history is another than the engine's, and whether events are missing.
  using Restart = std::function<void(std::string_view state, bool, bool)>;

  void Adopt(const EngineSetup& setup);
  void Run(const Restart& restart, const std::function<void(const Event&)>& apply,
           const std::function<void(const Symbol&)>& finish);
  bool IsBefore(const std::optional<Date>& date, Duration time_of_day, const Symbol& underlying,
                Time time) const;

  const Arguments& arguments_;
  FolderDisk disk_;
  EngineOptions given_;  // For the history and rates on the command line.
  EngineOptions options_;
  std::uint64_t events_ = 0;
};

}  // namespace volmon
