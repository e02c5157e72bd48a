#include "cli/support/csv_table.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "base/text.h"
#include "cli/support/console.h"
#include "monitor/report/output_file.h"

namespace volmon {

CsvTable::CsvTable(std::vector<Metric> metrics) : metrics_(std::move(metrics)) {
  std::string header = "time,underlying";
  for (const Metric metric : metrics_) header.append(",").append(InfoOf(metric).name);
  PrintLine(header);
}

void CsvTable::PrintRow(Time time, const Symbol& underlying, const Board::Page& page) {
  ++rows_[underlying];
  std::string line = FormatTime(time).append(",").append(underlying.view());
  for (const Metric metric : metrics_) {
    const Value& value = page[metric].value;
    line += NumberCell(value.ok() ? std::optional(value.number) : std::nullopt);
    if (value.reason.empty()) continue;
    auto same = std::ranges::find_if(remarks_, [&](const Remark& remark) {
      return remark.underlying == underlying && remark.status == value.status &&
             remark.reason == value.reason;
    });
    if (same == remarks_.end())
      same = remarks_.insert(same, {underlying, value.status, value.reason});
    ++same->rows[metric];
  }
  PrintLine(line);
}

void CsvTable::PrintRemarks() const {
  if (rows_.empty())
    PrintNote("No rows: no input fell on a trading day before its close. Try --every 1m or end.");
  for (const auto& [underlying, status, reason, rows] : remarks_) {
    std::vector<std::string_view> names;
    std::uint64_t most = 0;
    for (const auto& [metric, count] : rows) {
      names.push_back(InfoOf(metric).name);
      most = std::max(most, count);
    }
    const std::uint64_t all = rows_.at(underlying);
    PrintNote(fmt::format(
        "{} {}{}: {}{}", underlying.view(), fmt::join(names, ", "),
        most == all ? "" : fmt::format(", in {} of {}", WithCommas(most), Counted(all, "row")),
        status == Status::kOk ? "" : fmt::format("no value ({}): ", NameOf(status)), reason));
  }
}

}  // namespace volmon
