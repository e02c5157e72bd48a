#pragma once

#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <set>
#include <stop_token>
#include <thread>

#include "engine/journal/disk.h"

namespace volmon {

// A real folder, which the first write makes. A thread of its own syncs what has been written
// every second, so that no quote waits for the device.
class FolderDisk : public Disk {
 public:
  explicit FolderDisk(std::filesystem::path folder);
  ~FolderDisk() override;

  std::vector<File> List() const override;
  std::string Read(const std::string& name) const override;
  void Write(const std::string& name, std::string_view bytes, bool waits) override;
  void Append(const std::string& name, std::string_view bytes) override;
  void Truncate(const std::string& name, std::uint64_t bytes) override;
  void Rename(const std::string& name, const std::string& new_name) override;
  void Remove(const std::string& name) override;
  void Sync() override;
  std::string PathOf(const std::string& name) const override;

 private:
  class OpenFile;

  void Check(const std::string& name, const std::error_code& error) const;
  void NoteChange(const std::string& name);
  void SyncChanges();
  void ThrowSyncFault();

  std::filesystem::path folder_;
  std::string appending_name_;
  std::unique_ptr<OpenFile> appending_;

  std::mutex syncing_;
  std::mutex mutex_;  // Guards changed_ and sync_fault_.
  std::set<std::string> changed_;
  std::string sync_fault_;
  std::jthread syncer_;
};

}  // namespace volmon
