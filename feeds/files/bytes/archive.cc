#include "feeds/files/bytes/archive.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>

#include <archive.h>
#include <archive_entry.h>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

// Reads the members in turn; as a stream, it is the current one.
class ZipReader : public ByteStream {
 public:
  explicit ZipReader(const Blob& zip) : zip_(zip) {
    // Only the seeking reader needs the directory at the end, and so notices any truncation.
    archive_read_support_format_zip_seekable(archive_.get());
    archive_read_set_seek_callback(archive_.get(), OnSeek);
    if (archive_read_open(archive_.get(), this, nullptr, OnRead, nullptr) != ARCHIVE_OK) {
      throw Error("the zip archive is damaged or cut short: copy or download it again");
    }
  }

  archive_entry* NextEntry() {
    archive_entry* entry = nullptr;
    const int result = archive_read_next_header(archive_.get(), &entry);
    if (result < ARCHIVE_WARN) Fail();
    return result == ARCHIVE_EOF ? nullptr : entry;
  }

  std::size_t Read(std::span<char> buffer) override {
    const la_ssize_t count = archive_read_data(archive_.get(), buffer.data(), buffer.size());
    if (count < 0) Fail();
    return count;
  }

 private:
  [[noreturn]] void Fail() const {
    const char* reason = archive_error_string(archive_.get());
    throw Error("cannot read the zip archive: {}",
                Printable(Trim(reason != nullptr ? reason : "damaged")));
  }

  static la_ssize_t OnRead(archive* /*archive*/, void* context, const void** bytes) {
    ZipReader& self = *static_cast<ZipReader*>(context);
    *bytes = self.buffer_.data();
    try {
      const auto count = static_cast<la_ssize_t>(self.zip_.ReadAt(self.position_, self.buffer_));
      self.position_ += count;
      return count;
    } catch (const Error&) {
      return ARCHIVE_FATAL;  // No exception may cross the C library.
    }
  }

  static la_int64_t OnSeek(archive* /*archive*/, void* context, la_int64_t offset, int whence) {
    ZipReader& self = *static_cast<ZipReader*>(context);
    const auto size = static_cast<la_int64_t>(self.zip_.size());
    if (whence == SEEK_CUR) offset += self.position_;
    if (whence == SEEK_END) offset += size;
    self.position_ = std::clamp<la_int64_t>(offset, 0, size);
    return self.position_;
  }

  const Blob& zip_;
  la_int64_t position_ = 0;
  std::vector<char> buffer_ = std::vector<char>(64 << 10);
  std::unique_ptr<archive, decltype(&archive_read_free)> archive_{archive_read_new(),
                                                                  archive_read_free};
};

}  // namespace

bool IsZip(const Blob& blob) {
  std::array<char, 4> start{};
  blob.ReadAt(0, start);
  return std::string_view(start.data(), start.size()) == "PK\x03\x04";
}

void ForEachMember(const Blob& zip,
                   const std::function<void(const std::string&, ByteStream&)>& visit) {
  ZipReader reader(zip);
  while (archive_entry* entry = reader.NextEntry()) {
    if (archive_entry_filetype(entry) != AE_IFREG) continue;
    const char* name = archive_entry_pathname(entry);
    visit(name != nullptr ? name : "unnamed.csv", reader);
  }
}

}  // namespace volmon
