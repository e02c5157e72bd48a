#include "feeds/files/bytes/decompress.h"

#define ZLIB_CONST
#include <algorithm>
#include <new>
#include <utility>

#include <zlib.h>
#include <zstd.h>

#include "base/error.h"
#include "feeds/files/bytes/bytes_ahead.h"

namespace volmon {
namespace {

constexpr std::string_view kGzipMagic = "\x1f\x8b";
constexpr std::string_view kZstdMagic = "\x28\xb5\x2f\xfd";
constexpr std::string_view kZstdSkippableMagic = "\x50\x2a\x4d\x18";

// Drives a decompressor over any number of frames, one after another.
class Decompressor : public ByteStream {
 public:
  explicit Decompressor(std::unique_ptr<BufferedStream> source) : source_(std::move(source)) {}

  std::size_t Read(std::span<char> buffer) final {
    while (true) {
      const std::string_view input = source_->Peek(1);
      if (input.empty() && frame_ended_) return 0;
      const Progress progress = Step(input, buffer);
      source_->Skip(progress.consumed);
      frame_ended_ = progress.frame_ended;
      if (progress.produced > 0) return progress.produced;
      if (input.empty() && !frame_ended_) {
        throw Error("the compressed data is cut short: copy or download the file again");
      }
    }
  }

 protected:
  struct Progress {
    std::size_t consumed = 0;
    std::size_t produced = 0;
    bool frame_ended = false;
  };

  virtual Progress Step(std::string_view input, std::span<char> output) = 0;

 private:
  std::unique_ptr<BufferedStream> source_;
  bool frame_ended_ = false;
};

class Gzip : public Decompressor {
 public:
  explicit Gzip(std::unique_ptr<BufferedStream> source) : Decompressor(std::move(source)) {
    constexpr int kGzipFraming = 16;
    if (inflateInit2(&state_, MAX_WBITS + kGzipFraming) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&state_); }

 private:
  Progress Step(std::string_view input, std::span<char> output) override {
    state_.next_in = reinterpret_cast<const Bytef*>(input.data());
    state_.avail_in = static_cast<uInt>(input.size());
    state_.next_out = reinterpret_cast<Bytef*>(output.data());
    const auto room = static_cast<uInt>(std::min<std::size_t>(output.size(), 1 << 30));
    state_.avail_out = room;
    const int result = inflate(&state_, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR) {
      throw Error("the gzip data is damaged: {}",
                  state_.msg != nullptr ? state_.msg : zError(result));
    }
    if (result == Z_STREAM_END) inflateReset(&state_);
    return {input.size() - state_.avail_in, room - state_.avail_out, result == Z_STREAM_END};
  }

  z_stream state_{};
};

class Zstd : public Decompressor {
 public:
  using Decompressor::Decompressor;

 private:
  Progress Step(std::string_view input, std::span<char> output) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const std::size_t result = ZSTD_decompressStream(state_.get(), &out, &in);
    if (ZSTD_isError(result) != 0)
      throw Error("the zstd data is damaged: {}", ZSTD_getErrorName(result));
    return {in.pos, out.pos, result == 0};
  }

  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> state_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

}  // namespace

bool IsCompressed(BufferedStream& stream) {
  const std::string_view start = stream.Peek(4);
  return start.starts_with(kGzipMagic) || start.starts_with(kZstdMagic) ||
         start.starts_with(kZstdSkippableMagic);
}

std::unique_ptr<BufferedStream> Decompress(std::unique_ptr<ByteStream> source) {
  auto stream = std::make_unique<BufferedStream>(std::move(source));
  if (!IsCompressed(*stream)) return stream;
  if (stream->Peek(4).starts_with(kGzipMagic))
    return std::make_unique<BufferedStream>(BytesAhead(std::make_unique<Gzip>(std::move(stream))));
  return std::make_unique<BufferedStream>(BytesAhead(std::make_unique<Zstd>(std::move(stream))));
}

}  // namespace volmon
