#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "market/event.h"

namespace volmon {

namespace v1 {
class JournalEntry;
}

// What an engine takes from a feed in one step, and journals as one entry.
struct Input {
  std::string feed;
  std::uint64_t run_id = 0;
  std::uint64_t sequence = 0;  // The run is consumed through this message.
  std::vector<Event> events;
  bool ended = false;
};

// Writes inputs as serialized journal entries, and reuses its memory.
class EntryWriter {
 public:
  // The result holds until the next call.
  const std::string& Write(const Input& input);

 private:
  std::string entry_;
  std::string batch_;
};

// Overwrites the input.
void Decode(const v1::JournalEntry& entry, Input& input);

}  // namespace volmon
