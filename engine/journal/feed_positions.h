#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/journal/input.h"

namespace volmon {

namespace v1 {
class Checkpoint;
}

// How far each feed has come: in its run, for when the engine restarts, and in event time, for when
// the feed does and sends again what the engine has.
class FeedPositions {
 public:
  FeedPositions() = default;
  explicit FeedPositions(const v1::Checkpoint& checkpoint);

  void SaveTo(v1::Checkpoint& checkpoint) const;

  // Moves past the input, and takes out of it the events that an earlier run of its feed has sent.
  // Returns how many they were.
  std::size_t Advance(Input& input);

  // The sequence number through which the run is consumed; zero if it is new.
  std::uint64_t ConsumedOf(std::uint64_t run_id) const;

  std::vector<Symbol> UnderlyingsOf(const std::string& feed) const;

 private:
  // As in state.proto.
  struct Cursor {
    Event first{kEarliestTime};
    std::uint64_t count = 0;
    std::optional<std::uint64_t> repeated;

    bool IsRepeat(const Event& event);
    void Advance(const Event& event);
  };

  struct Feed {
    std::uint64_t run_id = 0;
    std::uint64_t sequence = 0;
    std::map<Symbol, Cursor> cursors;
  };

  std::map<std::string, Feed> feeds_;
};

}  // namespace volmon
