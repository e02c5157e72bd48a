#include "engine/journal/folder_disk.h"

#include <cerrno>
#include <utility>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

namespace fs = std::filesystem;

constexpr Duration kSyncPeriod = 1s;
constexpr const char* kUnfinished = "unfinished.tmp";

std::error_code LastError() { return {errno, std::generic_category()}; }

}  // namespace

class FolderDisk::OpenFile {
 public:
  OpenFile(const fs::path& path, int flags)
      : descriptor_(open(path.c_str(), flags | O_CLOEXEC, 0644)) {
    if (descriptor_ < 0) error_ = LastError();
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  std::error_code Write(std::string_view bytes) const {
    while (!error_ && !bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) return LastError();
      if (written > 0) bytes.remove_prefix(written);
    }
    return error_;
  }

  std::error_code ReadAll(std::string& bytes) const {
    struct stat status {};
    if (error_) return error_;
    if (fstat(descriptor_, &status) != 0) return LastError();
    bytes.resize(status.st_size);
    for (std::size_t done = 0; done < bytes.size();) {
      const ssize_t count = read(descriptor_, &bytes[done], bytes.size() - done);
      if (count < 0 && errno != EINTR) return LastError();
      if (count == 0) bytes.resize(done);
      if (count > 0) done += count;
    }
    return {};
  }

  // Flushes the file to the device. A file that was removed after its last write needs no flush.
  std::error_code Sync() const {
    if (error_ == std::errc::no_such_file_or_directory) return {};
    if (error_) return error_;
    return fsync(descriptor_) == 0 ? std::error_code() : LastError();
  }

 private:
  int descriptor_;
  std::error_code error_;
};

FolderDisk::FolderDisk(fs::path folder)
    : folder_(std::move(folder)), syncer_([this](const std::stop_token& stop) {
        std::mutex unshared;
        std::unique_lock lock(unshared);
        std::condition_variable_any stopped;
        while (!stop.stop_requested()) {
          stopped.wait_for(lock, stop, kSyncPeriod, [] { return false; });
          SyncChanges();
        }
      }) {}

FolderDisk::~FolderDisk() = default;

std::string FolderDisk::PathOf(const std::string& name) const {
  return Printable((folder_ / name).native(), 1000);
}

void FolderDisk::Check(const std::string& name, const std::error_code& error) const {
  if (error) throw Error("{}: {}", PathOf(name), error.message());
}

std::vector<Disk::File> FolderDisk::List() const {
  std::vector<File> files;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, error)) {
    struct stat status {};
    if (stat(entry.path().c_str(), &status) != 0 || !S_ISREG(status.st_mode)) continue;
    files.push_back({entry.path().filename(), static_cast<std::uint64_t>(status.st_size),
                     Time{std::chrono::seconds(status.st_mtime)}});
  }
  if (error != std::errc::no_such_file_or_directory) Check("", error);
  return files;
}

std::string FolderDisk::Read(const std::string& name) const {
  std::string bytes;
  Check(name, OpenFile(folder_ / name, O_RDONLY).ReadAll(bytes));
  return bytes;
}

void FolderDisk::Write(const std::string& name, std::string_view bytes, bool waits) {
  std::error_code error;
  fs::create_directories(folder_, error);
  Check("", error);
  const OpenFile file(folder_ / kUnfinished, O_WRONLY | O_CREAT | O_TRUNC);
  error = file.Write(bytes);
  if (!error && waits) error = file.Sync();
  if (error) Remove(kUnfinished);
  Check(name, error);
  Rename(kUnfinished, name);
  if (waits) Sync();
}

void FolderDisk::Append(const std::string& name, std::string_view bytes) {
  ThrowSyncFault();
  if (!appending_ || name != appending_name_) {
    appending_ = std::make_unique<OpenFile>(folder_ / name, O_WRONLY | O_APPEND);
    appending_name_ = name;
  }
  Check(name, appending_->Write(bytes));
  NoteChange(name);
}

void FolderDisk::Truncate(const std::string& name, std::uint64_t bytes) {
  std::error_code error;
  fs::resize_file(folder_ / name, bytes, error);
  Check(name, error);
  NoteChange(name);
}

void FolderDisk::Rename(const std::string& name, const std::string& new_name) {
  appending_.reset();
  std::error_code error;
  fs::rename(folder_ / name, folder_ / new_name, error);
  Check(new_name, error);
  NoteChange(new_name);
  NoteChange(".");
}

void FolderDisk::Remove(const std::string& name) {
  std::error_code error;
  fs::remove(folder_ / name, error);
  Check(name, error);
}

void FolderDisk::Sync() {
  SyncChanges();
  ThrowSyncFault();
}

void FolderDisk::NoteChange(const std::string& name) {
  const std::lock_guard lock(mutex_);
  changed_.insert(name);
}

void FolderDisk::SyncChanges() {
  const std::lock_guard one_at_a_time(syncing_);
  std::unique_lock lock(mutex_);
  const std::set<std::string> names = std::exchange(changed_, {});
  for (const std::string& name : names) {
    lock.unlock();
    const std::error_code error = OpenFile(folder_ / name, O_RDONLY).Sync();
    lock.lock();
    if (error) sync_fault_ = fmt::format("{}: {}", PathOf(name), error.message());
  }
}

void FolderDisk::ThrowSyncFault() {
  const std::lock_guard lock(mutex_);
  if (!sync_fault_.empty()) throw Error("{}", std::exchange(sync_fault_, {}));
}

}  // namespace volmon
