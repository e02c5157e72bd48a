#pragma once

#include <map>
#include <optional>
#include <vector>

#include "proto/readings/reading.h"

namespace volmon {

// The latest value of every metric, and the range it has been seen in.
class Board {
 public:
  struct Range {
    double low = 0;
    double high = 0;
  };

  struct Cell {
    Value value;
    std::optional<Range> range;
  };

  // One underlying.
  struct Page {
    Time first;
    Time last;
    std::vector<Cell> cells;  // In the catalogue's order.

    std::map<Family, std::vector<Item>> tables;

    const Cell& operator[](Metric metric) const { return cells[static_cast<std::size_t>(metric)]; }
  };

  void Observe(const Reading& reading);

  const std::map<Symbol, Page>& pages() const { return pages_; }

 private:
  std::map<Symbol, Page> pages_;
};

}  // namespace volmon
