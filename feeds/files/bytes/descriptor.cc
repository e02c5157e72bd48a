#include "feeds/files/bytes/descriptor.h"

#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <unistd.h>

#include "base/error.h"

namespace volmon {
namespace {

template <typename Call>
auto Checked(std::string_view action, Call call) {
  while (true) {
    const auto result = call();
    if (result >= 0) return result;
    if (errno != EINTR)
      throw Error("cannot {}: {}", action, std::generic_category().message(errno));
  }
}

}  // namespace

Descriptor Descriptor::ForReading(const std::string& path) {
  return Descriptor(Checked("open it", [&] {
    return path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  }));
}

Descriptor Descriptor::Temporary() {
  std::string path = std::filesystem::temp_directory_path() / "volmon-XXXXXX";
  Descriptor file(
      Checked("make a temporary file under TMPDIR", [&] { return mkstemp(path.data()); }));
  unlink(path.c_str());
  return file;
}

Descriptor::Descriptor(Descriptor&& other) noexcept
    : number_(std::exchange(other.number_, -1)), appended_(other.appended_) {}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

std::size_t Descriptor::Read(std::span<char> buffer) const {
  return Checked("read it", [&] { return read(number_, buffer.data(), buffer.size()); });
}

std::size_t Descriptor::ReadAt(std::uint64_t offset, std::span<char> buffer) const {
  return Checked("read it", [&] {
    return pread(number_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
  });
}

void Descriptor::Append(std::span<const char> bytes) {
  while (!bytes.empty()) {
    const std::size_t written = Checked("write a temporary file under TMPDIR", [&] {
      return pwrite(number_, bytes.data(), bytes.size(), static_cast<off_t>(appended_));
    });
    appended_ += written;
    bytes = bytes.subspan(written);
  }
}

}  // namespace volmon
