#include "engine/journal/journal.h"

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

// A segment ends after this long even if it is small, so that a slow feed's segments can expire.
constexpr Duration kLongestSegment = 24h;

// The last checkpoint may not have reached the device yet, so the one before it stays too.
constexpr std::size_t kLeastSegments = 2;

constexpr Duration kSurelySynced = 1min;

}  // namespace

Journal::Journal(Disk& disk, const JournalOptions& options, const JournalEnd& end,
                 Checkpointer checkpoint, Log log, Time now)
    : disk_(disk),
      options_(options),
      checkpoint_(std::move(checkpoint)),
      log_(std::move(log)),
      position_(end.position) {
  SetAside(end);
  Attempt(now, [&] { StartSegment(now); });
}

void Journal::SetAside(const JournalEnd& end) {
  for (const std::string& name : end.useless) {
    disk_.Rename(name, name + ".damaged");
    log_(disk_.PathOf(name) + ": set aside as .damaged");
  }
  if (!end.torn) return;
  const auto& [name, offset, bytes] = *end.torn;
  log_(fmt::format("{}: cut a torn tail of {} at byte {}, and kept it as .damaged",
                   disk_.PathOf(name), Counted(bytes.size(), "byte"), offset));
  try {
    disk_.Write(name + ".damaged", bytes, true);
    disk_.Truncate(name, offset);
  } catch (const Error& error) {
    log_(fmt::format("the tail stays, unread: {}", error.what()));
  }
}

void Journal::Attempt(Time now, const std::function<void()>& work) {
  try {
    work();
    if (!std::exchange(fault_, {}).empty()) log_("the journal is being written again");
  } catch (const Error& error) {
    if (fault_.empty()) log_(fmt::format("going on without a journal: {}", error.what()));
    fault_ = error.what();
    started_ = now;
  }
}

void Journal::StartSegment(Time now) {
  started_ = now;
  RemoveOldest(now);
  std::string file = HeaderOf(FileKind::kCheckpoint);
  AppendRecord(checkpoint_(), file);
  // At a start or after a fault, the segment before may not be there to fall back on.
  disk_.Write(FileName{position_, FileKind::kCheckpoint}.str(), file,
              segment_.empty() || !fault_.empty());
  checkpoint_bytes_ = file.size();
  segment_ = FileName{position_, FileKind::kJournal}.str();
  disk_.Write(segment_, HeaderOf(FileKind::kJournal), false);
  segment_bytes_ = 0;
}

void Journal::RemoveOldest(Time now) {
  std::map<FileName, Disk::File> files;
  std::uint64_t total = options_.segment_bytes + checkpoint_bytes_;  // Room for what comes next.
  std::size_t checkpoints = 1;
  std::map<std::uint64_t, Time> modified;
  for (const Disk::File& file : disk_.List()) {
    const std::optional<FileName> name = FileName::Parse(file.name);
    if (!name || name->position >= position_) continue;
    files[*name] = file;
    total += file.bytes;
    checkpoints += name->kind == FileKind::kCheckpoint ? 1 : 0;
    modified[name->position] = std::max(modified[name->position], file.modified);
  }
  for (const auto& [position, time] : modified) {
    const bool is_due = total > options_.max_bytes || now - time > options_.keep;
    if (!is_due || checkpoints <= kLeastSegments) return;
    // What takes its place must have reached the device first.
    if (now - modified.upper_bound(position)->second < kSurelySynced) disk_.Sync();
    for (const FileKind kind : {FileKind::kCheckpoint, FileKind::kJournal}) {
      const auto file = files.find({position, kind});
      if (file == files.end()) continue;
      disk_.Remove(file->second.name);
      total -= file->second.bytes;
      checkpoints -= kind == FileKind::kCheckpoint ? 1 : 0;
    }
  }
}

void Journal::OnTimer(Time now) {
  // A large state would otherwise spend most of the disk on its checkpoints.
  const bool is_full = segment_bytes_ >= std::max(options_.segment_bytes, 2 * checkpoint_bytes_);
  const Duration age = std::chrono::abs(now - started_);
  if (fault_.empty() ? is_full || (segment_bytes_ > 0 && age >= kLongestSegment)
                     : age >= kRetryPeriod) {
    Attempt(now, [&] { StartSegment(now); });
  }
}

void Journal::Append(std::string_view entry, Time now) {
  OnTimer(now);
  ++position_;
  if (!fault_.empty()) return;
  record_.clear();
  AppendRecord(entry, record_);
  segment_bytes_ += record_.size();
  Attempt(now, [this] { disk_.Append(segment_, record_); });
}

void Journal::Sync(Time now) {
  Attempt(now, [&] {
    if (!fault_.empty()) StartSegment(now);
    disk_.Sync();
  });
}

}  // namespace volmon
