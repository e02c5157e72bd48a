#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace volmon {

class ByteStream {
 public:
  virtual ~ByteStream() = default;

  // Fills the start of `buffer`, and returns how much: zero only at the end.
  virtual std::size_t Read(std::span<char> buffer) = 0;
};

std::unique_ptr<ByteStream> StreamOf(std::string bytes);

// A window on a stream, to look at bytes before taking them.
class BufferedStream : public ByteStream {
 public:
  explicit BufferedStream(std::unique_ptr<ByteStream> source) : source_(std::move(source)) {}

  // The unread bytes in the window: at least `count`, unless the stream ends first. The view holds
  // until a call has to read more.
  std::string_view Peek(std::size_t count) {
    if (end_ - begin_ < count) Fill(count);
    return {buffer_.data() + begin_, end_ - begin_};
  }

  void Skip(std::size_t count) { begin_ += count; }

  // The count of bytes skipped.
  std::uint64_t position() const { return dropped_ + begin_; }

  std::size_t Read(std::span<char> buffer) override;

 private:
  void Fill(std::size_t count);

  std::unique_ptr<ByteStream> source_;
  std::vector<char> buffer_;
  std::uint64_t dropped_ = 0;  // The count of bytes before the buffer.
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

}  // namespace volmon
