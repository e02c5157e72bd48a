#include "feeds/files/bytes/blob.h"

#include <algorithm>
#include <filesystem>
#include <utility>
#include <vector>

#include "base/check.h"
#include "base/text.h"

namespace volmon {
namespace {

class BlobStream : public ByteStream {
 public:
  explicit BlobStream(Blob blob) : blob_(std::move(blob)) {}

  std::size_t Read(std::span<char> buffer) override {
    const std::size_t count = blob_.ReadAt(position_, buffer);
    position_ += count;
    return count;
  }

 private:
  Blob blob_;
  std::uint64_t position_ = 0;
};

}  // namespace

Blob Blob::OfFile(const std::string& path) {
  Blob blob;
  blob.name_ = Printable(path, 1000);
  blob.path_ = path;
  blob.size_ = std::filesystem::file_size(path);
  return blob;
}

Blob Blob::Spooled(std::string name, ByteStream& source, const std::shared_ptr<Descriptor>& spool) {
  Blob blob;
  blob.name_ = std::move(name);
  blob.spool_ = spool;
  blob.start_ = spool->appended();
  std::vector<char> buffer(64 << 10);
  while (const std::size_t count = source.Read(buffer)) spool->Append({buffer.data(), count});
  blob.size_ = spool->appended() - blob.start_;
  return blob;
}

Blob Blob::Part(std::uint64_t begin, std::uint64_t end) const {
  VOLMON_CHECK(begin <= end && end <= size_);
  Blob part = *this;
  part.start_ += begin;
  part.size_ = end - begin;
  return part;
}

std::unique_ptr<ByteStream> Blob::Open() const { return std::make_unique<BlobStream>(*this); }

std::size_t Blob::ReadAt(std::uint64_t offset, std::span<char> buffer) const {
  if (offset >= size_) return 0;
  buffer = buffer.first(std::min<std::uint64_t>(buffer.size(), size_ - offset));
  return spool_ ? spool_->ReadAt(start_ + offset, buffer)
                : Descriptor::ForReading(path_).ReadAt(start_ + offset, buffer);
}

}  // namespace volmon
