#include "engine/journal/record_file.h"

#include <bit>
#include <charconv>
#include <cstring>

#include <libdeflate.h>

#include "base/error.h"
#include "base/stored_version.h"

namespace volmon {
namespace {

static_assert(std::endian::native == std::endian::little);

struct Frame {
  std::uint32_t length = 0;
  std::uint32_t checksum = 0;
};
static_assert(sizeof(Frame) == 8);

std::string_view NameOf(FileKind kind) {
  return kind == FileKind::kCheckpoint ? "checkpoint" : "journal";
}

// With the length in it, a run of zeros, which a loss of power can leave, is no record.
Frame FrameOf(std::string_view record) {
  const auto length = static_cast<std::uint32_t>(record.size());
  std::uint32_t sum = libdeflate_crc32(0, &length, sizeof length);
  if (length > 0) sum = libdeflate_crc32(sum, record.data(), length);
  return {length, sum};
}

}  // namespace

std::optional<FileName> FileName::Parse(std::string_view name) {
  std::uint64_t position = 0;
  std::from_chars(name.begin(), name.end(), position);
  for (const FileKind kind : {FileKind::kCheckpoint, FileKind::kJournal}) {
    if (const FileName parsed{position, kind}; parsed.str() == name) return parsed;
  }
  return std::nullopt;
}

std::string FileName::str() const { return fmt::format("{:016}.{}", position, NameOf(kind)); }

std::string HeaderOf(FileKind kind) {
  return fmt::format("volmon-{} {}\n", NameOf(kind), kStateVersion);
}

void AppendRecord(std::string_view record, std::string& file) {
  const Frame frame = FrameOf(record);
  file.append(reinterpret_cast<const char*>(&frame), sizeof frame).append(record);
}

RecordFile::RecordFile(const Disk& disk, const FileName& name) : bytes_(disk.Read(name.str())) {
  // Any first line but the kind and a version is damage, and leaves the file with no records.
  const std::string label = fmt::format("volmon-{} ", NameOf(name.kind));
  if (!bytes_.starts_with(label)) return;
  std::int64_t version = 0;
  const char* const end =
      std::from_chars(bytes_.data() + label.size(), bytes_.data() + bytes_.size(), version).ptr;
  if (version < 1 || *end != '\n') return;
  if (const auto fault = VersionFault(version, kStateVersion))
    throw Error("{}: {}", disk.PathOf(name.str()), *fault);
  offset_ = end + 1 - bytes_.data();
}

std::optional<std::string_view> RecordFile::Next() {
  Frame frame;
  if (offset_ == 0 || rest().size() < sizeof frame) return std::nullopt;
  std::memcpy(&frame, rest().data(), sizeof frame);
  const std::string_view record = rest().substr(sizeof frame, frame.length);
  if (record.size() != frame.length || FrameOf(record).checksum != frame.checksum)
    return std::nullopt;
  offset_ += sizeof frame + record.size();
  return record;
}

}  // namespace volmon
