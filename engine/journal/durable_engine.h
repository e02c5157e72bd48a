#pragma once

#include <memory>
#include <optional>
#include <string>

#include "engine/journal/feed_positions.h"
#include "engine/journal/journal.h"
#include "engine/journal/setup.h"
#include "engine/pipeline/engine.h"

namespace volmon {

// An engine that journals each input before it applies it, and so can be killed at any moment.
// Times are the wall clock's, and only the journal uses them.
class DurableEngine {
 public:
  struct Options {
    EngineSetup setup;
    Configure configure;
    Disk* disk = nullptr;  // Without a disk, nothing is kept.
    JournalOptions journal;
    // Rewrites a stored setup as this release would record it, to tell whether `setup` differs.
    std::function<EngineSetup(const EngineSetup&)> complete = std::identity();
  };

  struct Sinks {
    ReadingSink readings;
    ModelSink models;
    std::function<void(std::string_view)> on_refusal;  // It gets the text of TroubleOf.
    Journal::Log log;
  };

  // Resumes from what the disk holds, in silence, and then repeats the latest readings. Throws
  // Error if that cannot be read.
  DurableEngine(const Options& options, Sinks sinks, Time now);
  ~DurableEngine();

  // Takes out of the input the events that it has had before.
  void Take(Input& input, Time now);

  void OnTimer(Time now);
  void Sync(Time now);

  std::uint64_t ConsumedOf(std::uint64_t run_id) const { return positions_.ConsumedOf(run_id); }
  const Engine& engine() const { return engine_; }

  // Why the journal cannot be written, or empty.
  std::string_view journal_fault() const {
    return journal_ ? journal_->fault() : std::string_view();
  }

 private:
  JournalEnd Resume(const Options& options);
  std::string Checkpoint() const;

  Sinks sinks_;
  Engine engine_;
  FeedPositions positions_;
  std::unique_ptr<v1::Checkpoint> setup_;  // The part of each checkpoint that stays the same.
  EntryWriter entries_;
  std::uint64_t repeating_run_ = 0;
  std::optional<Journal> journal_;
};

}  // namespace volmon
