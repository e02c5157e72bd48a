#include "monitor/views/summary.h"

#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include "market/text.h"

namespace volmon {
namespace {

// A percent sign already says what a share or a probability is.
std::string_view ShortUnit(Unit unit) {
  if (unit == Unit::kPoints) return "pts";
  if (unit == Unit::kPointsSquared) return "pts^2";
  return unit == Unit::kPercentAYear ? "%/yr" : "";
}

std::string MetricLine(const Board::Cell& cell, bool with_range) {
  const MetricInfo& info = InfoOf(cell.value.metric);
  const bool ok = cell.value.ok();
  std::string line = fmt::format("  {:<13}{:>9} {:<5}", info.name,
                                 ok ? FormatNumber(cell.value.number, info.unit) : "-",
                                 ok ? ShortUnit(info.unit) : "");
  if (with_range) {
    line += fmt::format("{:>9} {:>9} ", cell.range ? FormatNumber(cell.range->low, info.unit) : "",
                        cell.range ? FormatNumber(cell.range->high, info.unit) : "");
  }
  return fmt::format("{} {}\n", line, info.meaning);
}

std::string Remark(const Value& value) {
  return value.ok() ? "Note: " + value.reason
                    : fmt::format("No value ({}): {}", NameOf(value.status), value.reason);
}

std::string FamilyText(const FamilyInfo& family, const Board::Page& page, bool with_range) {
  const std::span<const MetricInfo> metrics = MetricsOf(family.family);
  const bool has_numbers = std::ranges::any_of(
      metrics, [&](const MetricInfo& info) { return page[info.metric].range.has_value(); });
  std::string text = fmt::format("\n{}\n", family.title);
  std::vector<std::string> remarks;
  for (const MetricInfo& info : metrics) {
    const Board::Cell& cell = page[info.metric];
    if (has_numbers) text += MetricLine(cell, with_range);
    if (!cell.value.reason.empty() &&
        std::ranges::find(remarks, Remark(cell.value)) == remarks.end()) {
      remarks.push_back(Remark(cell.value));
    }
  }
  for (const std::string& remark : remarks) text += fmt::format("  {}.\n", remark);
  return text;
}

}  // namespace

std::string Verdict(const Board::Page& page) {
  const Value& implied = page[Metric::kIndex30d].value;
  const Value& expected = page[Metric::kHarVol].value;
  if (!implied.ok() || !expected.ok()) return "";
  return fmt::format("Options are {}: they imply {:.2f} points, and the forecast is {:.2f}.",
                     implied.number >= expected.number ? "rich" : "cheap", implied.number,
                     expected.number);
}

std::string SummaryText(const Board& board, const Markets& markets) {
  std::string text;
  for (const auto& [underlying, page] : board.pages()) {
    const Zone& zone = markets.Of(underlying).calendar.zone;
    const bool with_range = page.first != page.last;
    text +=
        fmt::format("{}{} at {}{}\n", text.empty() ? "" : "\n", underlying.view(),
                    zone.Format(page.last), with_range ? ", from " + zone.Format(page.first) : "");
    if (const std::string verdict = Verdict(page); !verdict.empty()) text += verdict + '\n';
    if (with_range) text += fmt::format("\n{:>24}{:>15}{:>10}", "last", "low", "high");
    for (const FamilyInfo& family : AllFamilies()) text += FamilyText(family, page, with_range);
  }
  return text;
}

std::string AlertText(const Alert& alert, const Markets& markets) {
  return fmt::format(
      "{}  {:<8}  {} {}: {}", markets.Of(alert.underlying).calendar.zone.Format(alert.time),
      alert.firing ? Uppercase(NameOf(alert.rule.severity)) : "resolved", alert.underlying.view(),
      Printable(alert.rule.name), Printable(alert.Message(), 1000));
}

}  // namespace volmon
