#include "engine/journal/record_file.h"

#include <bit>
#include <charconv>
#include <cstring>

#include <libdeflate.h>

#include "base/error.h"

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
  const std::string header = HeaderOf(name.kind);
  if (bytes_.starts_with(header)) {
    offset_ = header.size();
    return;
  }
  // Anything but a whole line with another version is damage.
  const std::size_t version = header.find(' ') + 1;
  const std::size_t end = bytes_.find_first_not_of("0123456789", version);
  if (bytes_.starts_with(header.substr(0, version)) && end != std::string::npos && end > version &&
      bytes_[end] == '\n') {
    throw Error("{}: its format is not version {}: a later release wrote it",
                disk.PathOf(name.str()), kStateVersion);
  }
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
