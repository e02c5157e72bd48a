#pragma once

#include <map>
#include <random>

#include "engine/journal/disk.h"

namespace volmon {

// A disk that can fill up, lose power, and have its process killed in the middle of a write.
class MemoryDisk : public Disk {
 public:
  // Thrown where the process would have died.
  struct Killed {};

  explicit MemoryDisk(unsigned seed = 1) : random_(seed) {}

  std::vector<File> List() const override;
  std::string Read(const std::string& name) const override { return files_.at(name).bytes; }
  void Write(const std::string& name, std::string_view bytes, bool waits) override;
  void Append(const std::string& name, std::string_view bytes) override;
  void Truncate(const std::string& name, std::uint64_t bytes) override;
  void Rename(const std::string& name, const std::string& new_name) override;
  void Remove(const std::string& name) override;
  void Sync() override;
  std::string PathOf(const std::string& name) const override { return name; }

  // Of what has not been synced, any part may be missing or zeros.
  void LosePower();

  // The names that end so, in order.
  std::vector<std::string> Names(std::string_view ending) const;
  std::string& Bytes(const std::string& name) { return files_.at(name).bytes; }

  Time now;
  bool is_full = false;
  double chance_of_kill = 0;  // In each change.

 private:
  struct Stored {
    std::string bytes;
    std::size_t synced = 0;
    Time modified;
  };

  bool IsKilled() { return std::bernoulli_distribution(chance_of_kill)(random_); }

  std::mt19937 random_;
  std::map<std::string, Stored> files_;
};

}  // namespace volmon
