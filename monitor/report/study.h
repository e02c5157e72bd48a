#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "market/time.h"

namespace volmon {

// The result of a study of history, which can be shown as text, JSON, CSV or a page.
struct Study {
  // A number that is not finite is shown as none.
  using Cell = std::variant<std::monostate, double, std::string>;

  struct Column {
    std::string key;
    std::string label;
    int digits = 2;  // How many decimals people are shown.
  };

  struct Table {
    std::string key;
    std::string title;
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows;
  };

  struct Line {
    std::string key;
    std::string label;
    std::map<Date, double> values;
  };

  // Its lines are also a table by date, in the report's folder.
  struct Chart {
    std::string key;
    std::string title;
    std::string explanation;
    std::string unit;
    std::vector<Line> lines;
  };

  std::string title;
  Date from;
  Date to;
  std::vector<std::pair<Column, Cell>> figures;
  std::vector<Table> tables;  // The main one first.
  std::vector<Chart> charts;
  std::vector<std::string> notes;
};

std::string TextOf(const Study& study);

// One object: each figure and table under its key, and `from`, `to` and `notes`.
std::string JsonOf(const Study& study);

std::string CsvOf(const Study::Table& table);

// Writes report.html, and each table and chart as CSV. Returns the page's path. Throws Error.
std::filesystem::path WriteReport(const Study& study, const std::filesystem::path& folder);

}  // namespace volmon
