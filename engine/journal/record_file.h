#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/journal/disk.h"

namespace volmon {

// Journal segments and checkpoints share one form: a line with the kind and the version, as in
// "volmon-journal 1", and then records. A record is its length and a CRC-32, each in four bytes
// with the lowest first, and then its bytes. The CRC is of the length and the bytes.
inline constexpr int kStateVersion = 1;

enum class FileKind : std::uint8_t { kCheckpoint, kJournal };

// A file is named for the count of journal entries that came before it.
struct FileName {
  std::uint64_t position = 0;
  FileKind kind{};

  static std::optional<FileName> Parse(std::string_view name);
  std::string str() const;

  auto operator<=>(const FileName&) const = default;
};

std::string HeaderOf(FileKind kind);
void AppendRecord(std::string_view record, std::string& file);

class RecordFile {
 public:
  // Throws Error if the file cannot be read, or a later release wrote it.
  RecordFile(const Disk& disk, const FileName& name);

  // The next record. There is none at the end, or at a record that is not whole.
  std::optional<std::string_view> Next();

  // The bytes that Next has passed, and those that it has not.
  std::size_t offset() const { return offset_; }
  std::string_view rest() const { return std::string_view{bytes_}.substr(offset_); }

 private:
  std::string bytes_;
  std::size_t offset_ = 0;
};

}  // namespace volmon
