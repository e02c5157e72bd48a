#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "market/time.h"

namespace volmon {

// One folder of files. It is an interface so that a test can fill it up, or tear a write.
// Every failure throws Error, naming the file and the cause.
class Disk {
 public:
  struct File {
    std::string name;
    std::uint64_t bytes = 0;
    Time modified;
  };

  virtual ~Disk() = default;

  virtual std::vector<File> List() const = 0;
  virtual std::string Read(const std::string& name) const = 0;

  // Makes or replaces the file. However the process ends, all of this has happened or none. With
  // `waits`, it waits for the device, and the same holds through a loss of power.
  virtual void Write(const std::string& name, std::string_view bytes, bool waits) = 0;

  // When it returns, the bytes survive the process. After a failure, some of them may be there.
  virtual void Append(const std::string& name, std::string_view bytes) = 0;

  virtual void Truncate(const std::string& name, std::uint64_t bytes) = 0;
  virtual void Rename(const std::string& name, const std::string& new_name) = 0;
  virtual void Remove(const std::string& name) = 0;

  // When it returns, all that was written survives a loss of power too.
  virtual void Sync() = 0;

  // The file's path, as messages show it.
  virtual std::string PathOf(const std::string& name) const = 0;
};

}  // namespace volmon
