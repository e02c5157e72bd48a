#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/text.h"
#include "feeds/files/file_report.h"
#include "feeds/files/layout/layout.h"

namespace volmon {

// Remembers what the last cell of a column gave, since the next mostly repeats it.
template <typename T>
class Memo {
 public:
  template <typename Compute>
  const T& Get(std::string_view text, Compute compute) {
    if (!value_ || text != text_) {
      value_ = compute();
      text_ = text;
    }
    return *value_;
  }

 private:
  std::string text_;
  std::optional<T> value_;
};

// A cursor over a table's rows, which reads cells by field. A cell that is there but cannot be read
// throws SkippedRow.
class Row {
 public:
  struct When {
    Stamp stamp;
    Time time;
  };

  // The layout must outlive it.
  explicit Row(const Layout& layout) : Row(layout, layout.table.Open()) {}
  Row(const Layout& layout, CsvReader reader) : layout_(layout), reader_(std::move(reader)) {}

  // Moves to the next row after the header. `wanted` is as for CsvReader.
  bool Next(std::size_t wanted = CsvReader::kMaxColumns + 1);

  // Throws SkippedRow for a header that is repeated, or a row whose cells may have shifted.
  void CheckShape() const;

  // Empty if the table has no such column.
  std::string_view Text(std::optional<std::size_t> column) const {
    if (!column || *column >= reader_.cells().size()) return "";
    const std::string_view cell = reader_.cells()[*column];
    // As signed bytes, blanks and all that is not ASCII come first.
    const auto is_clean = [](char c) { return static_cast<signed char>(c) > ' '; };
    return cell.empty() || (is_clean(cell.front()) && is_clean(cell.back())) ? cell : Trim(cell);
  }
  std::string_view Text(Field field) const { return Text(layout_.columns[field]); }

  // Nothing for a missing value.
  std::optional<double> Number(Field field) const {
    const std::string_view cell = Text(field);
    if (const std::optional<double> number = ParseNumber(cell, layout_.decimal)) return *number;
    if (!IsMissing(cell)) Reject(field);
    return std::nullopt;
  }

  double RequireNumber(Field field) const {
    const std::optional<double> number = NumberOrNothing(field);
    if (!number) Reject(field);
    return *number;
  }

  // A column that the result does not depend on must not cost the row.
  std::optional<double> NumberOrNothing(Field field) const {
    return ParseNumber(Text(field), layout_.decimal);
  }

  const std::optional<When>& TryWhen();
  const When& RequireWhen();

  [[noreturn]] void Reject(Field field) const;

  CsvReader::Place next() const { return reader_.next(); }
  const Layout& layout() const { return layout_; }
  std::uint64_t line() const { return reader_.line() - (layout_.table.from_json ? 1 : 0); }

 private:
  std::optional<When> ReadWhen() const;

  const Layout& layout_;
  CsvReader reader_;
  std::string stamp_text_;
  Memo<std::optional<When>> when_;
};

// Turns rows into records. Each pass over a file has its own.
class RowDecoder {
 public:
  virtual ~RowDecoder() = default;
  virtual void Decode(Row& row, Record& record) = 0;
};

using DecoderFactory = std::function<std::unique_ptr<RowDecoder>()>;

}  // namespace volmon
