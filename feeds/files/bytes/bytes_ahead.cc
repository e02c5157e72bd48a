#include "feeds/files/bytes/bytes_ahead.h"

#include <optional>
#include <string>

#include "feeds/files/bytes/prefetcher.h"

namespace volmon {
namespace {

constexpr std::size_t kPieceBytes = 128 << 10;
constexpr std::size_t kLongStream = 1 << 20;

class Stream : public ByteStream {
 public:
  explicit Stream(std::unique_ptr<ByteStream> source) : source_(std::move(source)) {}

  std::size_t Read(std::span<char> buffer) override {
    if (!pieces_ && read_ >= kLongStream && PrefetchThreads::HaveRoom()) Start();
    if (!pieces_) {
      const std::size_t count = source_->Read(buffer);
      read_ += count;
      return count;
    }
    while (rest_.empty()) {
      const Piece* piece = pieces_->Next();
      if (piece == nullptr) return 0;
      rest_ = {piece->bytes.data(), piece->size};
    }
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  struct Piece {
    std::string bytes = std::string(kPieceBytes, '\0');
    std::size_t size = 0;
  };

  void Start() {
    pieces_.emplace([this](Piece& piece) {
      piece.size = 0;  // If the read throws, the piece is given out empty.
      piece.size = source_->Read(piece.bytes);
      return piece.size > 0;
    });
  }

  std::unique_ptr<ByteStream> source_;
  std::size_t read_ = 0;
  std::optional<Prefetcher<Piece>> pieces_;
  std::string_view rest_;
};

}  // namespace

std::unique_ptr<ByteStream> BytesAhead(std::unique_ptr<ByteStream> source) {
  return std::make_unique<Stream>(std::move(source));
}

}  // namespace volmon
