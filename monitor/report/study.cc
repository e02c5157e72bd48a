#include "monitor/report/study.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "monitor/json_text.h"
#include "monitor/report/report_folder.h"
#include "monitor/web/pages.h"

namespace volmon {
namespace {

using Cell = Study::Cell;

std::optional<double> NumberOf(const Cell& cell) {
  const auto* number = std::get_if<double>(&cell);
  return number != nullptr && std::isfinite(*number) ? std::optional(*number) : std::nullopt;
}

std::string Shown(const Cell& cell, const Study::Column& column) {
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  return NumberOf(cell) ? fmt::format("{:.{}f}", *NumberOf(cell), column.digits) : "-";
}

Json JsonOf(const Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  const std::optional<double> number = NumberOf(cell);
  if (!number) return {};
  const bool is_count = *number == std::round(*number) && std::abs(*number) < 1e15;
  return is_count ? Json(std::llround(*number)) : Json(*number);
}

// The labels, and then the rows, without the columns that have no value at all.
std::vector<std::vector<std::string>> Shown(const Study::Table& table) {
  std::vector<std::vector<std::string>> rows(table.rows.size() + 1);
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (i > 0 && std::ranges::all_of(table.rows,
                                     [i](const auto& row) { return JsonOf(row.at(i)).is_null(); }))
      continue;
    rows[0].push_back(table.columns[i].label);
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      rows[row + 1].push_back(Shown(table.rows[row].at(i), table.columns[i]));
  }
  return rows;
}

std::string Aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    text += fmt::format("  {:<{}}", row[0], widths[0]);
    for (std::size_t i = 1; i < row.size(); ++i) text += fmt::format("  {:>{}}", row[i], widths[i]);
    text += '\n';
  }
  return text;
}

std::vector<std::vector<std::string>> ShownFigures(const Study& study) {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(study.figures.size());
  for (const auto& [column, cell] : study.figures)
    rows.push_back({column.label, Shown(cell, column)});
  return rows;
}

Study::Table TableOf(const Study::Chart& chart) {
  Study::Table table{chart.key, chart.title, {{"date", "Date"}}};
  std::set<Date> dates;
  for (const Study::Line& line : chart.lines) {
    table.columns.push_back({line.key, line.label});
    for (const auto& [date, value] : line.values) dates.insert(date);
  }
  for (const Date date : dates) {
    std::vector<Cell>& row = table.rows.emplace_back(1, FormatDate(date));
    for (const Study::Line& line : chart.lines)
      row.push_back(line.values.contains(date) ? Cell(line.values.at(date)) : Cell());
  }
  return table;
}

// As dashboard/study.ts describes it.
Json PageDataOf(const Study& study) {
  Json data{{"title", study.title},       {"from", FormatDate(study.from)},
            {"to", FormatDate(study.to)}, {"figures", Json::array()},
            {"tables", Json::array()},    {"charts", Json::array()},
            {"notes", study.notes}};
  for (const auto& figure : ShownFigures(study)) data["figures"].push_back(figure);
  for (const Study::Table& table : study.tables)
    data["tables"].push_back({{"title", table.title}, {"rows", Shown(table)}});
  for (const Study::Chart& chart : study.charts) {
    const Study::Table table = TableOf(chart);
    Json columns = Json::array();
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      Json values = Json::array();
      for (const std::vector<Cell>& row : table.rows) values.push_back(JsonOf(row[i]));
      columns.push_back({{"label", table.columns[i].label}, {"values", values}});
    }
    data["charts"].push_back({{"title", chart.title},
                              {"explanation", chart.explanation},
                              {"unit", chart.unit},
                              {"columns", columns}});
  }
  return data;
}

}  // namespace

std::string TextOf(const Study& study) {
  std::string text = fmt::format("{}\n{} to {}\n\n{}", study.title, FormatDate(study.from),
                                 FormatDate(study.to), Aligned(ShownFigures(study)));
  for (const Study::Table& table : study.tables) {
    if (!table.rows.empty()) text += fmt::format("\n{}\n{}", table.title, Aligned(Shown(table)));
  }
  if (!study.notes.empty()) text += '\n';
  for (const std::string& note : study.notes) text += note + '\n';
  return text;
}

std::string JsonOf(const Study& study) {
  Json json;
  for (const auto& [column, cell] : study.figures) json[column.key] = JsonOf(cell);
  for (const Study::Table& table : study.tables) {
    json[table.key] = Json::array();
    for (const std::vector<Cell>& row : table.rows) {
      Json& object = json[table.key].emplace_back();
      for (std::size_t i = 0; i < row.size(); ++i) object[table.columns[i].key] = JsonOf(row[i]);
    }
  }
  json.update(
      {{"from", FormatDate(study.from)}, {"to", FormatDate(study.to)}, {"notes", study.notes}});
  return JsonText(json) + '\n';
}

std::string CsvOf(const Study::Table& table) {
  std::string header;
  for (const Study::Column& column : table.columns) header += TextCell(column.key);
  std::string text = header.substr(1) + '\n';
  for (const std::vector<Cell>& row : table.rows) {
    std::string line;
    for (const Cell& cell : row)
      line += std::holds_alternative<std::string>(cell) ? TextCell(std::get<std::string>(cell))
                                                        : NumberCell(NumberOf(cell));
    text += line.substr(1) + '\n';
  }
  return text;
}

std::filesystem::path WriteReport(const Study& study, const std::filesystem::path& folder) {
  ReportFolder files(folder);
  std::vector<Study::Table> tables = study.tables;
  for (const Study::Chart& chart : study.charts) tables.push_back(TableOf(chart));
  for (const Study::Table& table : tables) files.Start(table.key + ".csv", CsvOf(table));
  return files.Finish(ReportPage("study", JsonText(PageDataOf(study)), TextOf(study)));
}

}  // namespace volmon
