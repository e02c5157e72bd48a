#include "research/replay/remarks.h"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.h"

namespace volmon {

void Remarks::AddRow(const Symbol& underlying, const Board::Page& page) {
  ++rows_[underlying];
  for (const Metric metric : metrics_) {
    const Value& value = page[metric].value;
    if (value.reason.empty()) continue;
    auto same = std::ranges::find_if(remarks_, [&](const Remark& remark) {
      return remark.underlying == underlying && remark.status == value.status &&
             remark.reason == value.reason;
    });
    if (same == remarks_.end())
      same = remarks_.insert(same, {underlying, value.status, value.reason});
    ++same->rows[metric];
  }
}

std::vector<std::string> Remarks::Lines() const {
  std::vector<std::string> lines;
  if (rows_.empty())
    lines.emplace_back(
        "No rows: no input fell on a trading day before its close. Try --every 1m or end.");
  for (const auto& [underlying, status, reason, rows] : remarks_) {
    std::vector<std::string_view> names;
    std::uint64_t most = 0;
    for (const auto& [metric, count] : rows) {
      names.push_back(InfoOf(metric).name);
      most = std::max(most, count);
    }
    const std::uint64_t all = rows_.at(underlying);
    lines.push_back(fmt::format(
        "{} {}{}: {}{}", underlying.view(), fmt::join(names, ", "),
        most == all ? "" : fmt::format(", in {} of {}", WithCommas(most), Counted(all, "row")),
        status == Status::kOk ? "" : fmt::format("no value ({}): ", NameOf(status)), reason));
  }
  return lines;
}

}  // namespace volmon
