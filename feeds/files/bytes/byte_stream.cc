#include "feeds/files/bytes/byte_stream.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace volmon {
namespace {

constexpr std::size_t kChunkBytes = 64 << 10;

// A stream that has proved long is worth fewer and larger reads.
constexpr std::size_t kLongStreamBytes = 16 * kChunkBytes;
constexpr std::size_t kLongChunkBytes = 4 * kChunkBytes;

class MemoryStream : public ByteStream {
 public:
  explicit MemoryStream(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t Read(std::span<char> buffer) override {
    const std::size_t count = bytes_.copy(buffer.data(), buffer.size(), position_);
    position_ += count;
    return count;
  }

 private:
  std::string bytes_;
  std::size_t position_ = 0;
};

}  // namespace

std::unique_ptr<ByteStream> StreamOf(std::string bytes) {
  return std::make_unique<MemoryStream>(std::move(bytes));
}

void BufferedStream::Fill(std::size_t count) {
  if (begin_ > 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  dropped_ += begin_;
  end_ -= begin_;
  begin_ = 0;
  if (dropped_ > kLongStreamBytes && buffer_.size() < kLongChunkBytes)
    buffer_.resize(kLongChunkBytes);
  while (end_ < count && source_) {
    // The buffer grows with what has come, not with what is asked for: a file may lie about a
    // length.
    if (buffer_.size() < end_ + kChunkBytes / 2) buffer_.resize(std::max(2 * end_, kChunkBytes));
    const std::size_t got = source_->Read(std::span(buffer_).subspan(end_));
    if (got == 0) source_.reset();
    end_ += got;
  }
}

std::size_t BufferedStream::Read(std::span<char> buffer) {
  if (begin_ == end_) return source_ ? source_->Read(buffer) : 0;
  const std::size_t count = Peek(1).copy(buffer.data(), buffer.size());
  Skip(count);
  return count;
}

}  // namespace volmon
