#include "base/state_folder.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <tuple>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"

namespace volmon {

StateFolder::StateFolder(std::filesystem::path path, std::string_view service)
    : path_(std::move(path)) {
  // A limit on the size of files should be a full disk, and not the end of the process.
  std::ignore = std::signal(SIGXFSZ, SIG_IGN);
  const std::string name = Printable(path_.native(), 1000);
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  if (!error) {
    lock_ =
        open((path_ / fmt::format("{}.lock", service)).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0644);
    if (lock_ < 0) error.assign(errno, std::generic_category());
  }
  if (error) throw Error("{}: cannot use it as a state folder: {}", name, error.message());
  if (flock(lock_, LOCK_EX | LOCK_NB) != 0) {
    close(lock_);
    throw Error("{}: another {} is using this state folder", name, service);
  }
}

StateFolder::~StateFolder() { close(lock_); }

std::uint64_t StateFolder::Identity() const {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  return std::hash<std::string>()(host.data() + std::filesystem::canonical(path_).native());
}

}  // namespace volmon
