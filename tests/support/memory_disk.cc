#include "tests/support/memory_disk.h"

#include "base/error.h"

namespace volmon {

std::vector<Disk::File> MemoryDisk::List() const {
  std::vector<File> files;
  files.reserve(files_.size());
  for (const auto& [name, file] : files_) files.push_back({name, file.bytes.size(), file.modified});
  return files;
}

std::vector<std::string> MemoryDisk::Names(std::string_view ending) const {
  std::vector<std::string> names;
  for (const auto& [name, file] : files_) {
    if (name.ends_with(ending)) names.push_back(name);
  }
  return names;
}

void MemoryDisk::Write(const std::string& name, std::string_view bytes, bool waits) {
  if (IsKilled()) throw Killed();
  if (is_full) throw Error("{}: No space left on device", name);
  files_[name] = {std::string{bytes}, waits ? bytes.size() : 0, now};
}

void MemoryDisk::Append(const std::string& name, std::string_view bytes) {
  Stored& file = files_.at(name);
  const bool is_killed = IsKilled();
  file.bytes += is_killed || is_full ? bytes.substr(0, random_() % (bytes.size() + 1)) : bytes;
  file.modified = now;
  if (is_killed) throw Killed();
  if (is_full) throw Error("{}: No space left on device", name);
}

void MemoryDisk::Truncate(const std::string& name, std::uint64_t bytes) {
  if (IsKilled()) throw Killed();
  Stored& file = files_.at(name);
  file.bytes.resize(bytes);
  file.synced = std::min(file.synced, file.bytes.size());
}

void MemoryDisk::Rename(const std::string& name, const std::string& new_name) {
  if (IsKilled()) throw Killed();
  files_[new_name] = files_.at(name);
  files_.erase(name);
}

void MemoryDisk::Remove(const std::string& name) {
  if (IsKilled()) throw Killed();
  files_.erase(name);
}

void MemoryDisk::Sync() {
  for (auto& [name, file] : files_) file.synced = file.bytes.size();
}

void MemoryDisk::LosePower() {
  std::erase_if(files_,
                [&](const auto& file) { return file.second.synced == 0 && random_() % 4 == 0; });
  for (auto& [name, file] : files_) {
    const std::size_t size = file.bytes.size();
    if (random_() % 2 == 0) file.bytes.resize(file.synced + random_() % (size - file.synced + 1));
    if (random_() % 2 == 0) file.bytes.resize(size);
  }
  Sync();
}

}  // namespace volmon
