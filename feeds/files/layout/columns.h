#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "feeds/files/layout/fields.h"
#include "feeds/files/layout/table.h"
#include "feeds/files/layout/vendors.h"
#include "market/event.h"

namespace volmon {

// Which column holds which field.
class Columns {
 public:
  std::optional<std::size_t>& operator[](Field field) {
    return at_[static_cast<std::size_t>(field)];
  }
  std::optional<std::size_t> operator[](Field field) const {
    return at_[static_cast<std::size_t>(field)];
  }

  bool Has(Field field) const { return (*this)[field].has_value(); }
  bool IsTaken(std::size_t column) const;

  std::vector<std::pair<int, std::size_t>> maturities;  // Days, and the column of that yield.
  bool symbols_are_options = false;
  bool time_is_clock = false;  // The time column holds a time of day, and the date column its day.

 private:
  std::array<std::optional<std::size_t>, kFieldCount> at_;
};

// Matches columns to fields: first as the user maps them, then by header, or by content where there
// is no header. Throws Error for a mapping that names no field or no column.
Columns FindColumns(const TableSample& sample, const InputOptions& options);

std::vector<std::string> HeaderKeys(const Table& table);

// Whether most of a column's cells are of this type. An empty column is of none.
bool Holds(const TableSample& sample, std::size_t column, CellType type);

// "C", "Put", "calls" and the like.
std::optional<Right> ParseRight(std::string_view cell);

}  // namespace volmon
