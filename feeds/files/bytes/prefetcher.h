#pragma once

#include <array>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace volmon {

// Counts the prefetchers, since thousands of files may be open at once.
class PrefetchThreads {
 public:
  PrefetchThreads() { ++count_; }
  PrefetchThreads(const PrefetchThreads&) = delete;
  PrefetchThreads& operator=(const PrefetchThreads&) = delete;
  ~PrefetchThreads() { --count_; }

  static bool HaveRoom() {
    static const unsigned cores = std::thread::hardware_concurrency();
    return count_ < cores;
  }

 private:
  static inline std::atomic<unsigned> count_ = 0;
};

// Fills a few pieces ahead of their reader, on a thread of its own.
template <typename Piece>
class Prefetcher {
 public:
  // It overwrites a piece, and returns whether more follow. If it throws, what it had put in the
  // piece still counts.
  using Fill = std::function<bool(Piece&)>;

  explicit Prefetcher(Fill fill)
      : fill_(std::move(fill)), thread_([this](const std::stop_token& stop) { Work(stop); }) {}

  // The next piece, which holds until the next call. After the last, it throws what `fill` threw,
  // or gives null.
  const Piece* Next() {
    std::unique_lock lock(mutex_);
    released_ = taken_;
    // Waking a thread costs more than a piece does, so it refills several at a time.
    if (filled_ - released_ <= kPieces / 2) changed_.notify_all();
    changed_.wait(lock, [this] { return taken_ < filled_ || has_ended_; });
    if (taken_ < filled_) return &pieces_[taken_++ % kPieces];
    if (fault_) std::rethrow_exception(fault_);
    return nullptr;
  }

  // Whether Next would return without waiting.
  bool IsReady() {
    const std::lock_guard lock(mutex_);
    return taken_ < filled_ || has_ended_;
  }

  // Throws what `fill` threw, if that was while it filled the piece last given.
  void ThrowIfCutShort() {
    const std::lock_guard lock(mutex_);
    if (has_ended_ && taken_ == filled_ && fault_) std::rethrow_exception(fault_);
  }

 private:
  static constexpr std::size_t kPieces = 6;

  void Work(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    const auto has_room = [this] { return filled_ - released_ < kPieces; };
    while (!has_ended_) {
      changed_.wait(lock, stop, has_room);
      if (stop.stop_requested()) return;
      lock.unlock();
      bool has_more = false;
      try {
        has_more = fill_(pieces_[filled_ % kPieces]);
      } catch (...) {
        fault_ = std::current_exception();
      }
      lock.lock();
      has_ended_ = !has_more;
      ++filled_;
      if (filled_ - taken_ >= kPieces / 2 || has_ended_) changed_.notify_all();
    }
  }

  PrefetchThreads counted_;
  Fill fill_;
  std::array<Piece, kPieces> pieces_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::size_t filled_ = 0;
  std::size_t taken_ = 0;
  std::size_t released_ = 0;
  bool has_ended_ = false;
  std::exception_ptr fault_;
  std::jthread thread_;
};

}  // namespace volmon
