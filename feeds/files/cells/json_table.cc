#include "feeds/files/cells/json_table.h"

#include <algorithm>
#include <map>
#include <vector>

#include <simdjson.h>

#include "base/error.h"
#include "base/text.h"
#include "feeds/files/cells/csv_reader.h"

namespace volmon {
namespace {

namespace dom = simdjson::dom;

using Values = std::map<std::string_view, dom::element>;

struct Records {
  std::vector<dom::object> objects;
  Values shared;
};

template <typename T>
T As(dom::element value) {
  return value.get<T>().value();
}

bool IsPlain(dom::element value) { return !value.is_object() && !value.is_array(); }

void FindRecords(dom::element value, Values shared, Records& longest) {
  if (value.is_object()) {
    for (const auto [key, member] : As<dom::object>(value)) {
      if (IsPlain(member) && shared.size() < CsvReader::kMaxColumns) shared[key] = member;
    }
    for (const auto [key, member] : As<dom::object>(value)) {
      if (!IsPlain(member)) FindRecords(member, shared, longest);
    }
  } else if (value.is_array()) {
    std::vector<dom::object> objects;
    for (const dom::element item : As<dom::array>(value)) {
      if (item.is_object()) objects.push_back(As<dom::object>(item));
    }
    if (objects.size() > longest.objects.size()) longest = {std::move(objects), std::move(shared)};
  }
}

std::string Quoted(std::string_view text) {
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  return cell + '"';
}

std::string CellOf(dom::element value) {
  if (value.is_string()) return Quoted(As<std::string_view>(value));
  if (value.is_int64()) return std::to_string(std::int64_t{value});
  return value.is_number() ? fmt::format("{}", double{value}) : "";
}

}  // namespace

bool LooksLikeJson(BufferedStream& text) {
  const std::string_view start = Trim(text.Peek(256));
  return start.starts_with('{') ||
         (start.starts_with('[') && Trim(start.substr(1)).starts_with('{'));
}

std::string JsonAsCsv(BufferedStream& text) {
  const std::string_view json = text.Peek(kMaxJsonBytes + 1);
  if (json.size() > kMaxJsonBytes) throw Error("JSON over the limit of {} MB", kMaxJsonBytes >> 20);
  dom::parser parser;
  dom::element document;
  simdjson::error_code error = parser.allocate(json.size(), kMaxJsonDepth);
  if (error == simdjson::SUCCESS) error = parser.parse(json.data(), json.size()).get(document);
  if (error == simdjson::DEPTH_ERROR)
    throw Error("JSON nested over the limit of {} deep", kMaxJsonDepth);
  if (error != simdjson::SUCCESS) {
    throw Error("the JSON is invalid or cut short: {}", simdjson::error_message(error));
  }
  Records records;
  FindRecords(document, {}, records);
  if (records.objects.empty()) throw Error("the JSON holds no list of records");

  std::map<std::string_view, std::size_t> columns;
  std::vector<std::string> blank_row;
  std::string csv;
  const auto add_column = [&](std::string_view key, std::string cell) {
    if (!columns.emplace(key, columns.size()).second) return;
    if (columns.size() > CsvReader::kMaxColumns)
      throw Error("the JSON's records have too many keys");
    csv += (blank_row.empty() ? "" : ",") + Quoted(key);
    blank_row.push_back(std::move(cell));
  };
  for (const dom::object object : records.objects) {
    for (const auto [key, value] : object) add_column(key, "");
  }
  for (const auto& [key, value] : records.shared) add_column(key, CellOf(value));

  for (const dom::object object : records.objects) {
    std::vector<std::string> row = blank_row;
    for (const auto [key, value] : object) row[columns[key]] = CellOf(value);
    for (const std::string& cell : row) csv.append(&cell == row.data() ? "\n" : ",").append(cell);
    if (csv.size() > 2 * kMaxJsonBytes) throw Error("the JSON's table is over the limit of size");
  }
  return csv + '\n';
}

}  // namespace volmon
