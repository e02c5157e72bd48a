#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

namespace volmon {

// The latest messages of a stream, numbered from 1, within a budget of memory.
class Backlog {
 public:
  explicit Backlog(std::size_t max_bytes) : max_bytes_(max_bytes) {}

  // Adds the next message. Older ones make room for it, but none after `keep_after`.
  void Append(std::string message, std::uint64_t keep_after);

  // Messages from `sequence` on, or from the oldest if that is gone, up to about `max_bytes`.
  std::vector<const std::string*> From(std::uint64_t sequence, std::size_t max_bytes) const;

  // The size of the messages after `sequence` that it still holds.
  std::uint64_t BytesAfter(std::uint64_t sequence) const;

  const std::string& last() const { return entries_.back().message; }
  std::uint64_t last_sequence() const { return first_sequence_ + entries_.size() - 1; }

 private:
  struct Entry {
    std::string message;
    std::uint64_t offset = 0;  // The size of all messages before it.
  };

  std::size_t IndexOf(std::uint64_t sequence) const;

  std::size_t max_bytes_;
  std::deque<Entry> entries_;
  std::uint64_t first_sequence_ = 1;
  std::uint64_t total_bytes_ = 0;
};

}  // namespace volmon
