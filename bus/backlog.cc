#include "bus/backlog.h"

#include <algorithm>
#include <utility>

namespace volmon {

void Backlog::Append(std::string message, std::uint64_t keep_after) {
  const std::size_t size = message.size() + sizeof(Entry);
  entries_.push_back({std::move(message), total_bytes_});
  total_bytes_ += size;
  while (entries_.size() > 1 && BytesAfter(0) > max_bytes_ && first_sequence_ <= keep_after) {
    entries_.pop_front();
    ++first_sequence_;
  }
}

std::size_t Backlog::IndexOf(std::uint64_t sequence) const {
  return std::max(sequence, first_sequence_) - first_sequence_;
}

std::vector<const std::string*> Backlog::From(std::uint64_t sequence, std::size_t max_bytes) const {
  std::vector<const std::string*> messages;
  std::size_t bytes = 0;
  for (std::size_t i = IndexOf(sequence); i < entries_.size() && bytes < max_bytes; ++i) {
    messages.push_back(&entries_[i].message);
    bytes += entries_[i].message.size();
  }
  return messages;
}

std::uint64_t Backlog::BytesAfter(std::uint64_t sequence) const {
  return sequence >= last_sequence() ? 0 : total_bytes_ - entries_[IndexOf(sequence + 1)].offset;
}

}  // namespace volmon
