#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>

#include "engine/journal/record_file.h"

namespace volmon {

namespace v1 {
class Checkpoint;
class JournalEntry;
}  // namespace v1

// Where to start: at the oldest whole checkpoint to replay, or at the newest to resume.
enum class Since : std::uint8_t { kOldest, kNewest };

struct JournalVisitor {
  // The state to go on from: at the start, where the setup changed, and after missing entries,
  // which the flag tells.
  std::function<void(const v1::Checkpoint&, bool)> on_checkpoint;
  std::function<void(const v1::JournalEntry&)> on_entry;
  std::function<void(const std::string&)> on_damage;  // A sentence for the user.
  std::function<void(double)> on_progress;            // The share read. It may be empty.
};

// Where the readable journal ends.
struct JournalEnd {
  struct Tail {
    std::string file;
    std::uint64_t offset = 0;
    std::string bytes;
  };

  std::uint64_t position = 0;
  std::optional<Tail> torn;       // What follows the last whole entry in its segment.
  std::set<std::string> useless;  // Damaged checkpoints, and files that nothing whole leads to.
};

// Changes nothing. Throws Error if there are files but no place to start.
JournalEnd ReadJournal(const Disk& disk, Since since, const JournalVisitor& visitor);

}  // namespace volmon
