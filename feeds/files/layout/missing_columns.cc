#include "feeds/files/layout/missing_columns.h"

#include <algorithm>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

// Of the unclaimed columns with the right kind of content, the one whose header is most like the
// field's name, or else the first.
std::optional<std::size_t> Suggest(const TableSample& sample, const Columns& columns, Field field) {
  const FieldInfo& info = InfoOf(field);
  const Cells& header = sample.table.header;
  std::optional<std::size_t> first;
  for (std::size_t column = 0; column < sample.table.width; ++column) {
    if (columns.IsTaken(column) || !Holds(sample, column, info.type)) continue;
    const std::string key = column < header.size() ? KeyOf(header[column]) : "";
    const bool is_size =
        key.find("size") != std::string::npos || key.find("vol") != std::string::npos;
    if (is_size || (info.type == CellType::kNumber && Holds(sample, column, CellType::kStamp)))
      continue;
    if (key.find(KeyOf(info.name).substr(0, 3)) != std::string::npos) return column;
    if (!first) first = column;
  }
  return first;
}

std::string ShellWord(const std::string& text) {
  const bool is_plain = std::ranges::all_of(text, [](char c) {
    return IsLetter(c) || IsDigit(c) || std::string_view("_=,.-").find(c) != std::string_view::npos;
  });
  return is_plain ? text : "'" + text + "'";
}

// A header that a shell or the mapping's own syntax would trip over is given by its number.
std::string Reference(const Cells& header, std::size_t column) {
  const bool is_usable = column < header.size() && !header[column].empty() &&
                         header[column].find_first_of("',=") == std::string::npos &&
                         Printable(header[column]) == header[column];
  return is_usable ? header[column] : std::to_string(column + 1);
}

}  // namespace

void ThrowMissingColumns(const TableSample& sample, Columns columns, Contents contents,
                         std::span<const Field> missing) {
  const Cells& header = sample.table.header;
  if (contents == Contents::kOptions && missing.size() == 1 && missing.front() == Field::kTime) {
    throw Error(
        "the chain has no time column: say when it was quoted, as in --at '2026-01-30 16:15', "
        "or name the column with --columns time=NAME");
  }
  std::vector<std::string_view> names;
  std::vector<std::string> mapping;
  for (const Field field : missing) {
    names.push_back(InfoOf(field).name);
    columns[field] = Suggest(sample, columns, field);
    mapping.push_back(fmt::format(
        "{}={}", names.back(), columns.Has(field) ? Reference(header, *columns[field]) : "NAME"));
  }
  const Cells& shown = header.empty() ? sample.rows.front() : header;
  throw Error(
      "missing column{} for {}: {}\n  {}: {}\n  If it is there under another name, map it; "
      "perhaps: --columns {}",
      names.size() == 1 ? "" : "s", NameOf(contents), fmt::join(names, ", "),
      header.empty() ? "There is no header. The first row is" : "The header is",
      Printable(fmt::format("{}", fmt::join(shown, ", ")), 600),
      ShellWord(fmt::format("{}", fmt::join(mapping, ","))));
}

}  // namespace volmon
