#include "feeds/files/history/history_table.h"

#include <algorithm>
#include <filesystem>

#include "feeds/files/history/bad_rows.h"
#include "feeds/files/history/nights.h"
#include "feeds/files/history/variance_unit.h"
#include "market/splits.h"

namespace volmon {
namespace {

// A split that is stated on a bad row still lies between the rows around it.
void CarrySplitsOver(const RowSeries& all, const RowSeries& sound) {
  for (const HistoryRow* row : all) {
    if (!row->fault || row->day.split == 0 || row->day.split == 1) continue;
    const auto next = std::ranges::lower_bound(
        sound, row->day.date, {}, [](const HistoryRow* each) { return each->day.date; });
    if (next != sound.end()) (*next)->day.split = row->day.split;
  }
}

void ScreenSeries(const RowSeries& all, HistoryUse use, std::vector<std::string>& notes) {
  RowSeries rows = all;
  std::erase_if(rows, [](const HistoryRow* row) { return row->fault.has_value(); });
  if (rows.empty()) return;
  if (use == HistoryUse::kHistory && IsVolatilityIndex(rows.front()->underlying))
    use = HistoryUse::kVolatility;
  const bool is_history = use == HistoryUse::kHistory;
  if (use == HistoryUse::kCloses || use == HistoryUse::kVolatility ||
      !CanSplit(rows.front()->underlying)) {
    for (HistoryRow* row : rows) row->day.split = 1;
  }
  if (is_history || use == HistoryUse::kVolatility) RemoveLongBars(rows);
  if (is_history && !rows.front()->day.from_range) RequireVariancesToFitCloses(rows);
  if (is_history) RemoveAbsurdRows(rows);
  RemoveRepeatedDays(rows);
  CarrySplitsOver(all, rows);
  if (is_history) {
    AddNightsWithoutSplits(rows, notes);
  } else {
    AddNights(rows);
  }
}

}  // namespace

void HistoryTable::Screen(HistoryUse use, std::vector<std::string>& notes) {
  std::map<std::pair<Symbol, Symbol>, RowSeries> by_instrument;
  for (HistoryRow& row : rows) by_instrument[{row.underlying, row.instrument}].push_back(&row);
  for (auto& [names, series] : by_instrument) {
    std::ranges::stable_sort(series, {}, [](const HistoryRow* row) { return row->day.date; });
    ScreenSeries(series, use, notes);
  }
}

void DayRegister::Add(HistoryTable& table, const std::string& file_name) {
  const std::string name = std::filesystem::path(file_name).filename();
  for (HistoryRow& row : table.rows) {
    if (row.fault) continue;
    const Source& first =
        days_.try_emplace({row.underlying, row.day.date}, Source{&row, &table, name}).first->second;
    if (first.table == &table) continue;
    if (!SayTheSame(*first.row, row)) {
      RefuseRepeat(*first.row, row, "in " + first.file_name);
    } else if (first.row->day.variance > row.day.variance) {
      // A file's first row lacks the night before it.
      row.day = first.row->day;
    }
  }
}

}  // namespace volmon
