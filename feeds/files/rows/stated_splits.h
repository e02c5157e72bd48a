#pragma once

#include <map>
#include <optional>

#include "feeds/files/rows/row.h"
#include "market/event.h"

namespace volmon {

// A split is written as "4", "4:1", "4/1" or "4-for-1". On other days the cell is 1, 0 or empty.
double SplitIn(const Row& row);

// Finds the splits that a file of bars states, by a split column or by a step in the ratio of its
// adjusted closes to its closes. It must see the rows one after another, oldest or newest first.
class BarSplits {
 public:
  // A record that holds a split alone, if this row of `date` shows one.
  std::optional<DailyRecord> Find(const Row& row, const Symbol& underlying, Date date,
                                  double close);

 private:
  struct Adjustment {
    Date date;
    double ratio = 0;
  };

  std::map<Symbol, Adjustment> last_;
};

}  // namespace volmon
