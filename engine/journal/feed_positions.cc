#include "engine/journal/feed_positions.h"

#include <algorithm>

#include "proto/codec/event_codec.h"
#include "volmon/v1/state.pb.h"

namespace volmon {

namespace {

// Where these fall depends on a feed's pace and luck, so they are not counted.
bool IsOfTheFeed(const Event& event) {
  return std::holds_alternative<TimeMark>(event.body) ||
         std::holds_alternative<LinkState>(event.body);
}

}  // namespace

FeedPositions::FeedPositions(const v1::Checkpoint& checkpoint) {
  for (const v1::FeedPosition& stored : checkpoint.feeds()) {
    Feed& feed = feeds_[stored.feed()] = {stored.run_id(), stored.sequence()};
    for (const v1::Cursor& cursor : stored.cursors()) {
      const Symbol underlying(cursor.underlying());
      feed.cursors[underlying] = {
          Decode(cursor.first(), underlying).value(), cursor.count(),
          cursor.has_repeated() ? std::optional(cursor.repeated()) : std::nullopt};
    }
  }
}

void FeedPositions::SaveTo(v1::Checkpoint& checkpoint) const {
  for (const auto& [name, feed] : feeds_) {
    v1::FeedPosition& stored = *checkpoint.add_feeds();
    stored.set_feed(name);
    stored.set_run_id(feed.run_id);
    stored.set_sequence(feed.sequence);
    for (const auto& [underlying, cursor] : feed.cursors) {
      v1::Cursor& message = *stored.add_cursors();
      message.set_underlying(underlying.str());
      Encode(cursor.first, *message.mutable_first());
      message.set_count(cursor.count);
      if (cursor.repeated) message.set_repeated(*cursor.repeated);
    }
  }
}

bool FeedPositions::Cursor::IsRepeat(const Event& event) {
  if (!repeated || std::holds_alternative<LinkState>(event.body)) return false;
  if (event.time < first.time) return true;
  if (event.time == first.time && *repeated < count) {
    if (IsOfTheFeed(event)) return true;
    if (*repeated > 0 || event == first) {
      ++*repeated;
      return true;
    }
    count = 0;  // These are other events of the same time, as from the next file.
  }
  repeated.reset();
  return false;
}

void FeedPositions::Cursor::Advance(const Event& event) {
  if (event.time < first.time || IsOfTheFeed(event)) return;
  if (event.time > first.time) count = 0;
  if (count++ == 0) first = event;
}

std::size_t FeedPositions::Advance(Input& input) {
  Feed& feed = feeds_[input.feed];
  if (feed.run_id != input.run_id) {
    for (auto& [underlying, cursor] : feed.cursors) cursor.repeated = 0;
  }
  feed.run_id = input.run_id;
  feed.sequence = input.sequence;
  auto cursor = feed.cursors.end();
  std::size_t kept = 0;
  for (const Event& event : input.events) {
    if (cursor == feed.cursors.end() || cursor->first != event.underlying)
      cursor = feed.cursors.try_emplace(event.underlying).first;
    if (cursor->second.IsRepeat(event)) continue;
    cursor->second.Advance(event);
    if (Event& place = input.events[kept++]; &place != &event) place = event;
  }
  const std::size_t repeats = input.events.size() - kept;
  input.events.resize(kept);
  return repeats;
}

std::uint64_t FeedPositions::ConsumedOf(std::uint64_t run_id) const {
  std::uint64_t consumed = 0;
  for (const auto& [name, feed] : feeds_) {
    if (feed.run_id == run_id) consumed = std::max(consumed, feed.sequence);
  }
  return consumed;
}

std::vector<Symbol> FeedPositions::UnderlyingsOf(const std::string& feed) const {
  std::vector<Symbol> underlyings;
  for (const auto& [underlying, cursor] : feeds_.at(feed).cursors)
    underlyings.push_back(underlying);
  return underlyings;
}

}  // namespace volmon
