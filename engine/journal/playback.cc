#include "engine/journal/playback.h"

#include "volmon/v1/state.pb.h"

namespace volmon {

Played Play(const Disk& disk, Since since, const Player& player) {
  Played played;
  Input input;
  const auto on_checkpoint = [&](const v1::Checkpoint& checkpoint, bool after_hole) {
    played.positions = FeedPositions(checkpoint);
    played.setup_number = checkpoint.setup_number();
    player.on_start(Decode(checkpoint.setup()), checkpoint.engine(), after_hole);
  };
  const auto on_entry = [&](const v1::JournalEntry& entry) {
    Decode(entry, input);
    played.positions.Advance(input);
    for (const Event& event : input.events) player.on_event(event);
    if (!input.ended) return;
    for (const Symbol& name : played.positions.UnderlyingsOf(input.feed)) player.on_finish(name);
  };
  played.end =
      ReadJournal(disk, since, {on_checkpoint, on_entry, player.on_damage, player.on_progress});
  return played;
}

EngineSetup LatestSetup(const Disk& disk) {
  EngineSetup setup;
  ReadJournal(disk, Since::kNewest,
              {[&](const v1::Checkpoint& checkpoint, bool /*after_hole*/) {
                 setup = Decode(checkpoint.setup());
               },
               [](const v1::JournalEntry& /*entry*/) {}, [](const std::string& /*damage*/) {}});
  return setup;
}

}  // namespace volmon
