#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "monitor/views/board.h"

namespace volmon {

// A cell of a table has room only for a number. This gathers the reasons for the empty cells and
// the caveats on the others, to be told at the end.
class Remarks {
 public:
  explicit Remarks(std::vector<Metric> metrics) : metrics_(std::move(metrics)) {}

  void AddRow(const Symbol& underlying, const Board::Page& page);
  std::vector<std::string> Lines() const;

 private:
  struct Remark {
    Symbol underlying;
    Status status;
    std::string reason;
    std::map<Metric, std::uint64_t> rows;
  };

  std::vector<Metric> metrics_;
  std::vector<Remark> remarks_;
  std::map<Symbol, std::uint64_t> rows_;
};

}  // namespace volmon
