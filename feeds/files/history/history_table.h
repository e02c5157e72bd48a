#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "feeds/files/history/history_row.h"
#include "feeds/files/input_options.h"

namespace volmon {

// All the rows of a daily file, in the file's order. A row can be judged only beside the others, so
// they are read and screened before any is given out.
struct HistoryTable {
  std::vector<HistoryRow> rows;

  // Gives bad rows their faults, and completes the others' days. It adds a note for each split and
  // each doubt. Throws Error if the rows are not days.
  void Screen(HistoryUse use, std::vector<std::string>& notes);
};

// Finds the days that several files give with different values. The first file's row stands.
class DayRegister {
 public:
  // The table must outlive the register.
  void Add(HistoryTable& table, const std::string& file_name);

 private:
  struct Source {
    HistoryRow* row;
    const HistoryTable* table;
    std::string file_name;
  };

  std::map<std::pair<Symbol, Date>, Source> days_;
};

}  // namespace volmon
