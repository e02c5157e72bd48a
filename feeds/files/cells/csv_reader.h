#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "feeds/files/bytes/byte_stream.h"

namespace volmon {

// Splits delimited text into rows of cells, holding one row at a time. It takes any line ending,
// quoted cells with line breaks in them, and passes over empty rows and # comments.
class CsvReader {
 public:
  static constexpr std::size_t kMaxLineBytes = 1 << 20;
  static constexpr std::size_t kMaxColumns = 4096;

  struct Place {
    std::uint64_t offset = 0;
    std::uint64_t line = 1;
  };

  CsvReader(std::unique_ptr<BufferedStream> text, char delimiter, std::uint64_t first_line = 1);

  // Moves to the next row, or returns false at the end. It may split off only the first `wanted`
  // cells. Throws Error at a limit.
  bool Next(std::size_t wanted = kMaxColumns + 1);

  // The row's cells, unquoted but not trimmed. They hold until the next row.
  std::span<const std::string_view> cells() const { return {cells_.data(), count_}; }

  // Where the row starts, from 1.
  std::uint64_t line() const { return line_; }

  // Where what follows the row starts.
  Place next() const { return {text_->position(), next_line_}; }

 private:
  bool NextIfPlain(std::size_t wanted);
  void EndRow(std::size_t end);
  std::size_t LineEnd(std::size_t from);
  void SplitPlain(std::string_view line, std::size_t wanted);
  std::size_t SplitQuoted(std::size_t end);
  std::size_t ClosingQuote(std::size_t from);

  std::unique_ptr<BufferedStream> text_;
  char delimiter_;
  std::vector<std::string_view> cells_;
  std::size_t count_ = 0;  // How many of `cells_` are the row's.
  std::string unquoted_;
  std::vector<std::size_t> unquoted_ends_;
  std::uint64_t line_ = 0;
  std::uint64_t next_line_;
};

}  // namespace volmon
