#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "monitor/views/board.h"

namespace volmon {

// Prints selected metrics as CSV. A cell has room only for a number, so the reasons for empty cells
// and the caveats on the others are gathered, to be told at the end.
class CsvTable {
 public:
  explicit CsvTable(std::vector<Metric> metrics);

  void PrintRow(Time time, const Symbol& underlying, const Board::Page& page);
  void PrintRemarks() const;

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
