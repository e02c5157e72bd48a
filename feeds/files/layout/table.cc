#include "feeds/files/layout/table.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"
#include "feeds/files/bytes/decompress.h"
#include "feeds/files/bytes/text_encoding.h"
#include "feeds/files/cells/json_table.h"
#include "feeds/files/layout/fields.h"

namespace volmon {
namespace {

constexpr std::string_view kDelimiters = ",;\t|";
constexpr std::size_t kMaxTitleRows = 40;
constexpr std::size_t kSampleRows = 1000;
constexpr std::size_t kSampleBytes = 4 << 20;
constexpr std::size_t kLongestHeaderCell = 60;

// A file is binary if over one in this many of its first bytes is a control character.
constexpr std::size_t kBytesPerControl = 10;

// A table is ragged if over one row in this many is short.
constexpr std::size_t kRowsPerShortRow = 20;

struct Line {
  std::uint64_t number = 0;
  Cells cells;
};

std::vector<Line> FirstLines(const Table& table, std::size_t count) {
  CsvReader reader = table.Open();
  std::vector<Line> lines;
  for (std::size_t bytes = 0; lines.size() < count && bytes < kSampleBytes && reader.Next();) {
    Line& line = lines.emplace_back(Line{reader.line()});
    for (const std::string_view cell : reader.cells()) {
      bytes += line.cells.emplace_back(Trim(cell)).size() + sizeof(std::string);
    }
  }
  return lines;
}

std::size_t Filled(const Cells& cells) {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

bool IsValue(const std::string& cell) {
  return ParseNumber(cell, DecimalMark::kPoint) || ParseNumber(cell, DecimalMark::kComma) ||
         ParseStamp(cell, DateOrder::kMonthFirst) || ParseStamp(cell, DateOrder::kDayFirst);
}

bool IsKnownHeader(const std::string& cell, const InputOptions& options) {
  if (cell.size() > kLongestHeaderCell || IsValue(cell)) return false;
  const std::string key = KeyOf(cell);
  const auto is_alias = [&](const FieldInfo& info) {
    return AliasRank(info.field, key).has_value();
  };
  const auto is_mapped = [&](const auto& entry) { return EqualIgnoringCase(entry.second, cell); };
  return MaturityDays(key) || std::ranges::any_of(AllFields(), is_alias) ||
         std::ranges::any_of(options.columns, is_mapped);
}

// One way to split the file, and how well it does.
struct Candidate {
  std::ptrdiff_t known_headers = 0;
  std::ptrdiff_t values = 0;  // Among the cells of the first lines.
  std::size_t first_row = 0;
  bool has_header = false;
};

Candidate Judge(const std::vector<Line>& lines, const InputOptions& options) {
  Candidate candidate;
  std::optional<std::size_t> first_data;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Cells& cells = lines[i].cells;
    const auto values = std::ranges::count_if(cells, IsValue);
    const auto known = std::ranges::count_if(
        cells, [&](const std::string& cell) { return IsKnownHeader(cell, options); });
    candidate.values += values;
    if (values == 0 && Filled(cells) > 1 && known > candidate.known_headers) {
      candidate.known_headers = known;
      candidate.first_row = i + 1;
    }
    if (!first_data && values >= 2) first_data = i;
  }
  // One known word is weak: it must stand just above the data to be a header.
  if (candidate.known_headers >= 2) {
    candidate.has_header = true;
  } else if (first_data) {
    candidate.first_row = *first_data;
    candidate.has_header =
        *first_data > 0 && Filled(lines[*first_data - 1].cells) >=
                               std::max<std::size_t>(Filled(lines[*first_data].cells) - 1, 2);
  } else {
    candidate.first_row = 1;
    candidate.has_header = true;
  }
  return candidate;
}

Table AsText(const Blob& blob) {
  const auto text = DecodeText(Decompress(blob.Open()));
  const std::string_view start = text->Peek(1024).substr(0, 1024);
  if (start.starts_with("PAR1")) throw Error("this is a Parquet file: save it as CSV");
  if (start.starts_with("\xd0\xcf\x11\xe0"))
    throw Error("this is a workbook: save the sheet as CSV");
  const std::size_t controls =
      std::ranges::count_if(start, [](char c) { return static_cast<unsigned char>(c) < '\t'; });
  if (kBytesPerControl * controls > start.size())
    throw Error("this is not CSV, JSON or DBN, plain or compressed");
  if (!LooksLikeJson(*text)) return {.blob = blob};
  const auto spool = std::make_shared<Descriptor>(Descriptor::Temporary());
  return {.blob = Blob::Spooled(blob.name(), *StreamOf(JsonAsCsv(*text)), spool),
          .from_json = true};
}

}  // namespace

CsvReader Table::Open() const { return {DecodeText(Decompress(blob.Open())), delimiter}; }

bool Table::IsPlain() const {
  auto bytes = std::make_unique<BufferedStream>(blob.Open());
  if (IsCompressed(*bytes)) return false;
  const BufferedStream* undecoded = bytes.get();
  return DecodeText(std::move(bytes)).get() == undecoded;
}

CsvReader Table::Open(const Stretch& stretch) const {
  auto text = std::make_unique<BufferedStream>(blob.Part(stretch.start.offset, stretch.end).Open());
  return {stretch.start.offset == 0 ? DecodeText(std::move(text)) : std::move(text), delimiter,
          stretch.start.line};
}

std::vector<std::string_view> TableSample::Column(std::size_t column) const {
  std::vector<std::string_view> cells;
  for (const Cells& row : rows) {
    if (column < row.size() && !IsMissing(row[column])) cells.emplace_back(row[column]);
  }
  return cells;
}

TableSample FindTable(const Blob& blob, const InputOptions& options) {
  TableSample sample{AsText(blob)};
  Table& table = sample.table;
  Candidate best;
  for (const char delimiter : kDelimiters) {
    const Candidate candidate =
        Judge(FirstLines({.blob = table.blob, .delimiter = delimiter}, kMaxTitleRows), options);
    if (delimiter == kDelimiters.front() || std::tie(candidate.known_headers, candidate.values) >
                                                std::tie(best.known_headers, best.values)) {
      best = candidate;
      table.delimiter = delimiter;
    }
  }

  std::vector<Line> lines = FirstLines(table, kSampleRows);
  if (lines.empty()) throw Error("the file is empty");
  for (std::size_t i = 0; i < lines.size(); ++i) {
    Cells& cells = lines[i].cells;
    if (i >= best.first_row) {
      sample.rows.push_back(std::move(cells));
      continue;
    }
    table.header_line = lines[i].number;
    cells.resize(Filled(cells));
    if (best.has_header && i + 1 == best.first_row) {
      table.header = std::move(cells);
    } else {
      sample.titles.push_back(fmt::format("{}", fmt::join(cells, " ")));
      sample.titles.insert(sample.titles.end(), cells.begin(), cells.end());
    }
  }

  if (sample.rows.empty()) throw Error("it has no rows");

  table.width = table.header.size();
  if (table.header.empty()) {
    std::vector<std::size_t> widths(sample.rows.size());
    std::ranges::transform(sample.rows, widths.begin(), Filled);
    std::ranges::sort(widths);
    table.width = widths[widths.size() * 3 / 4];
  }
  const std::size_t short_rows = std::ranges::count_if(
      sample.rows, [&](const Cells& row) { return row.size() < table.width; });
  table.ragged = short_rows > 2 && kRowsPerShortRow * short_rows > sample.rows.size();
  return sample;
}

}  // namespace volmon
