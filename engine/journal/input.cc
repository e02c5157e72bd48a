#include "engine/journal/input.h"

#include "proto/codec/batch_codec.h"
#include "proto/codec/event_codec.h"
#include "volmon/v1/state.pb.h"

namespace volmon {

const std::string& EntryWriter::Write(const Input& input) {
  v1::JournalEntry head;
  head.set_feed(input.feed);
  head.set_run_id(input.run_id);
  head.set_sequence(input.sequence);
  head.set_ended(input.ended);
  head.SerializeToString(&entry_);
  for (auto event = input.events.begin(); event != input.events.end();) {
    const Symbol& underlying = event->underlying;
    StartBatch(underlying, batch_);
    for (; event != input.events.end() && event->underlying == underlying; ++event)
      AppendEvent(*event, batch_);
    AppendField(v1::JournalEntry::kBatchesFieldNumber, batch_, entry_);
  }
  return entry_;
}

void Decode(const v1::JournalEntry& entry, Input& input) {
  input.feed = entry.feed();
  input.run_id = entry.run_id();
  input.sequence = entry.sequence();
  input.ended = entry.ended();
  input.events.clear();
  for (const v1::EventBatch& batch : entry.batches()) {
    const Symbol underlying(batch.underlying());
    for (const v1::Event& message : batch.events()) {
      if (const std::optional<Event> event = Decode(message, underlying))
        input.events.push_back(*event);
    }
  }
}

}  // namespace volmon
