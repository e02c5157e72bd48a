#include "engine/journal/journal_reader.h"

#include <map>
#include <set>

#include "base/error.h"
#include "base/text.h"
#include "volmon/v1/state.pb.h"

namespace volmon {
namespace {

using Files = std::map<std::uint64_t, std::set<FileKind>>;

bool Parse(std::string_view bytes, google::protobuf::MessageLite& message) {
  return message.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()));
}

class Reader {
 public:
  Reader(const Disk& disk, const JournalVisitor& visitor) : disk_(disk), visitor_(visitor) {
    for (const Disk::File& file : disk.List()) {
      if (const auto name = FileName::Parse(file.name)) files_[name->position].insert(name->kind);
    }
  }

  JournalEnd Read(Since since) {
    if (files_.empty()) return {};
    auto place = Start(since);
    for (const auto first = place; place != files_.end(); ++place) {
      if (place != first) Rejoin(*place);
      if (end_.position != place->first) {
        for (const FileKind kind : place->second)
          end_.useless.insert(FileName{place->first, kind}.str());
      } else if (place->second.contains(FileKind::kJournal)) {
        ReadSegment();
      }
      if (visitor_.on_progress) {
        visitor_.on_progress(static_cast<double>(std::distance(first, place) + 1) /
                             static_cast<double>(std::distance(first, files_.end())));
      }
    }
    return end_;
  }

 private:
  std::optional<v1::Checkpoint> CheckpointAt(const Files::value_type& place) {
    const FileName name{place.first, FileKind::kCheckpoint};
    if (!place.second.contains(name.kind) || end_.useless.contains(name.str())) return std::nullopt;
    RecordFile reader(disk_, name);
    const std::optional<std::string_view> record = reader.Next();
    if (v1::Checkpoint checkpoint; record && Parse(*record, checkpoint)) return checkpoint;
    end_.useless.insert(name.str());
    visitor_.on_damage(disk_.PathOf(name.str()) +
                       ": the checkpoint is damaged, and is passed over");
    return std::nullopt;
  }

  Files::iterator Start(Since since) {
    for (std::size_t i = 0; i < files_.size(); ++i) {
      const auto place = std::next(
          files_.begin(),
          static_cast<std::ptrdiff_t>(since == Since::kOldest ? i : files_.size() - 1 - i));
      std::optional<v1::Checkpoint> checkpoint = CheckpointAt(*place);
      // Before the first entry there is no state to lose.
      if (!checkpoint && place->first == 0) checkpoint.emplace();
      if (!checkpoint) continue;
      Resume(place->first, *checkpoint, false);
      return place;
    }
    throw Error("{}: no checkpoint there is whole: move the folder away to start afresh",
                disk_.PathOf(""));
  }

  void Resume(std::uint64_t position, const v1::Checkpoint& checkpoint, bool after_hole) {
    end_.position = position;
    end_.torn.reset();
    setup_number_ = checkpoint.setup_number();
    visitor_.on_checkpoint(checkpoint, after_hole);
  }

  void Rejoin(const Files::value_type& place) {
    const std::optional<v1::Checkpoint> checkpoint = CheckpointAt(place);
    const bool after_hole = end_.position != place.first;
    if (!checkpoint || (!after_hole && checkpoint->setup_number() == setup_number_)) return;
    if (end_.position < place.first) {
      visitor_.on_damage(
          fmt::format("{}: the journal lacks {} before this checkpoint, and goes on from it",
                      disk_.PathOf(FileName{place.first, FileKind::kCheckpoint}.str()),
                      Counted(place.first - end_.position, "message")));
    }
    Resume(place.first, *checkpoint, after_hole);
  }

  void ReadSegment() {
    const FileName name{end_.position, FileKind::kJournal};
    RecordFile reader(disk_, name);
    v1::JournalEntry entry;
    while (const std::optional<std::string_view> record = reader.Next()) {
      if (!Parse(*record, entry))
        throw Error("{}: an entry before byte {} is malformed", disk_.PathOf(name.str()),
                    reader.offset());
      ++end_.position;
      visitor_.on_entry(entry);
    }
    end_.torn.reset();
    if (!reader.rest().empty())
      end_.torn = {name.str(), reader.offset(), std::string{reader.rest()}};
  }

  const Disk& disk_;
  const JournalVisitor& visitor_;
  Files files_;

  std::uint64_t setup_number_ = 0;
  JournalEnd end_;
};

}  // namespace

JournalEnd ReadJournal(const Disk& disk, Since since, const JournalVisitor& visitor) {
  return Reader(disk, visitor).Read(since);
}

}  // namespace volmon
