#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "engine/journal/feed_positions.h"
#include "engine/journal/journal_reader.h"
#include "engine/journal/setup.h"

namespace volmon {

// Is told just what a live engine did.
struct Player {
  // A new engine, to Load this state. The flag says that events before it are missing.
  std::function<void(const EngineSetup&, std::string_view, bool)> on_start;
  std::function<void(const Event&)> on_event;
  std::function<void(const Symbol&)> on_finish;  // The underlying's feed has ended.
  std::function<void(const std::string&)> on_damage;
  std::function<void(double)> on_progress;  // It may be empty.
};

struct Played {
  JournalEnd end;
  FeedPositions positions;
  std::uint64_t setup_number = 0;
};

// These throw Error as ReadJournal does.
Played Play(const Disk& disk, Since since, const Player& player);
EngineSetup LatestSetup(const Disk& disk);

}  // namespace volmon
