#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

namespace volmon {

// A service's folder, made if it is missing and held against a second service of the same kind.
// The system releases the lock however the process ends.
class StateFolder {
 public:
  // Throws Error if it cannot be made, or is held.
  StateFolder(std::filesystem::path path, std::string_view service);
  StateFolder(const StateFolder&) = delete;
  StateFolder& operator=(const StateFolder&) = delete;
  ~StateFolder();

  const std::filesystem::path& path() const { return path_; }

  // The same for this folder on this host, and different for any other.
  std::uint64_t Identity() const;

 private:
  std::filesystem::path path_;
  int lock_ = -1;
};

}  // namespace volmon
