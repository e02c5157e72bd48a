#pragma once

#include <cstdint>
#include <map>
#include <string_view>

namespace volmon {

// Counts what is dropped, and logs the 1st, 10th, 100th, ... of each kind.
class DropCounter {
 public:
  // The text must be a literal.
  void Count(std::string_view what);

  std::uint64_t total() const { return total_; }

 private:
  std::map<std::string_view, std::uint64_t> counts_;
  std::uint64_t total_ = 0;
};

}  // namespace volmon
