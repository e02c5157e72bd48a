#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "feeds/files/bytes/byte_stream.h"

namespace volmon {

// An open file. Every failure throws Error with the system's reason.
class Descriptor {
 public:
  // "-" is standard input.
  static Descriptor ForReading(const std::string& path);

  // A file with no name under TMPDIR, which the system removes however the process ends.
  static Descriptor Temporary();

  Descriptor(Descriptor&& other) noexcept;
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor();

  std::size_t Read(std::span<char> buffer) const;
  std::size_t ReadAt(std::uint64_t offset, std::span<char> buffer) const;
  void Append(std::span<const char> bytes);

  std::uint64_t appended() const { return appended_; }
  int number() const { return number_; }

 private:
  explicit Descriptor(int number) : number_(number) {}

  int number_;
  std::uint64_t appended_ = 0;
};

// Reads a file or a pipe once, from start to end.
class DescriptorStream : public ByteStream {
 public:
  explicit DescriptorStream(const std::string& path) : file_(Descriptor::ForReading(path)) {}

  std::size_t Read(std::span<char> buffer) override { return file_.Read(buffer); }

 private:
  Descriptor file_;
};

}  // namespace volmon
