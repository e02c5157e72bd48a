#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "feeds/files/bytes/byte_stream.h"
#include "feeds/files/bytes/descriptor.h"

namespace volmon {

// Bytes that can be read from the start any number of times: a file, or a piece of a temporary
// file that holds what came from a pipe or an archive.
class Blob {
 public:
  // The file as long as it is now, so that every pass sees the same bytes while it grows.
  static Blob OfFile(const std::string& path);

  // Copies `source` to the end of `spool`.
  static Blob Spooled(std::string name, ByteStream& source,
                      const std::shared_ptr<Descriptor>& spool);

  Blob Part(std::uint64_t begin, std::uint64_t end) const;

  // The stream holds no file open between reads, so thousands can be under way at once.
  std::unique_ptr<ByteStream> Open() const;

  // The name as messages should show it.
  const std::string& name() const { return name_; }

  std::uint64_t size() const { return size_; }
  std::size_t ReadAt(std::uint64_t offset, std::span<char> buffer) const;

 private:
  std::string name_;
  std::string path_;
  std::shared_ptr<const Descriptor> spool_;
  std::uint64_t start_ = 0;
  std::uint64_t size_ = 0;
};

}  // namespace volmon
