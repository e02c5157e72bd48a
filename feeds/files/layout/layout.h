#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "feeds/files/data_file.h"
#include "feeds/files/layout/columns.h"

namespace volmon {

// All that is needed to read a table's rows.
struct Layout {
  std::shared_ptr<const InputOptions> options;
  Table table;
  Columns columns;
  const Vendor* vendor = nullptr;
  Contents contents = Contents::kPrices;

  DateOrder date_order = DateOrder::kUnknown;
  DecimalMark decimal = DecimalMark::kPoint;
  Zone zone = Zone::NewYork();
  std::optional<Stamp> fixed_stamp;  // For a table with no stamps of its own.
  bool stamps_are_dates = false;     // No stamp has a time, or every one is midnight.
  bool stamps_name_zone = false;

  Symbol underlying;  // For rows that name none.
  Symbol instrument;

  bool side_by_side() const { return columns.Has(Field::kCallBid) || columns.Has(Field::kPutBid); }

  // The column's header as the file has it, or its number.
  std::string ColumnName(std::size_t column) const;
};

// Decides what the table holds from its columns, and where its time comes from. Throws Error, with
// the header and a suggested mapping, if a column that it needs is missing.
Layout Recognise(const TableSample& sample, const std::shared_ptr<const InputOptions>& options);

}  // namespace volmon
