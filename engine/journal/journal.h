#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "engine/journal/journal_options.h"
#include "engine/journal/journal_reader.h"

namespace volmon {

// Writes entries in segments, each with a checkpoint of the state before it, and removes the
// oldest.
//
// A disk that fails never stops its owner. The journal then counts the entries that it cannot
// write, and keeps trying to start a segment, whose checkpoint makes up for them.
class Journal {
 public:
  static constexpr Duration kRetryPeriod = 2s;

  // Gives the state after all entries so far, as a serialized Checkpoint.
  using Checkpointer = std::function<std::string()>;
  using Log = std::function<void(const std::string&)>;

  // Sets aside whatever lies beyond `end`, and starts a segment there. Times are the wall clock's.
  Journal(Disk& disk, const JournalOptions& options, const JournalEnd& end, Checkpointer checkpoint,
          Log log, Time now);

  // To be called before the entry is applied.
  void Append(std::string_view entry, Time now);

  // Makes all so far survive a loss of power.
  void Sync(Time now);

  // To be called now and then, between entries.
  void OnTimer(Time now);

  // Why it cannot write, or empty.
  const std::string& fault() const { return fault_; }

 private:
  void Attempt(Time now, const std::function<void()>& work);
  void SetAside(const JournalEnd& end);
  void StartSegment(Time now);
  void RemoveOldest(Time now);

  Disk& disk_;
  JournalOptions options_;
  Checkpointer checkpoint_;
  Log log_;
  std::uint64_t position_;
  std::string segment_;
  std::uint64_t segment_bytes_ = 0;
  std::uint64_t checkpoint_bytes_ = 0;
  Time started_;  // The segment, or the last attempt at one.
  std::string record_;
  std::string fault_;
};

}  // namespace volmon
