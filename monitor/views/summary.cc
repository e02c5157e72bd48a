#include "monitor/views/summary.h"

#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include "base/text.h"

namespace volmon {
namespace {

// A percent sign already says what a share or a probability is.
std::string_view ShortUnit(Unit unit) {
  if (unit == Unit::kPoints) return "pts";
  if (unit == Unit::kPointsSquared) return "pts^2";
  if (unit == Unit::kPercent) return "%";
  return unit == Unit::kPercentAYear ? "%/yr" : "";
}

std::string MetricLine(const Board::Cell& cell, bool with_range) {
  const MetricInfo& info = InfoOf(cell.value.metric);
  const bool ok = cell.value.ok();
  std::string line = fmt::format("  {:<20}{:>10} {:<5}", info.name,
                                 ok ? FormatNumber(cell.value.number, info.unit) : "-",
                                 ok ? ShortUnit(info.unit) : "");
  if (with_range) {
    line +=
        fmt::format("{:>10} {:>10} ", cell.range ? FormatNumber(cell.range->low, info.unit) : "",
                    cell.range ? FormatNumber(cell.range->high, info.unit) : "");
  }
  return fmt::format("{} {}\n", line, info.meaning);
}

std::string Remark(const Value& value) {
  return value.ok() ? "Note: " + value.reason
                    : fmt::format("No value ({}): {}", NameOf(value.status), value.reason);
}

std::string TableText(const TableInfo& table, const std::vector<Item>& items) {
  std::size_t width = 4;
  for (const Item& item : items) width = std::max(width, item.name.size());
  std::string text(width + 2, ' ');
  for (const ColumnInfo& column : table.columns) text += fmt::format(" {:>9}", column.name);
  for (const Item& item : items) {
    text += fmt::format("\n  {:<{}}", item.name, width);
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      text += fmt::format(
          " {:>9}", item.numbers[i] ? FormatNumber(*item.numbers[i], table.columns[i].unit) : "-");
    }
    if (!item.note.empty()) text += "  " + item.note;
  }
  return items.empty() ? "" : text + '\n';
}

// The first few, and how to see them all.
std::string LeftOutQuotesText(std::vector<Item> quotes, std::size_t most_listed) {
  const bool has_more = quotes.size() > most_listed;
  if (has_more) quotes.resize(most_listed);
  return TableText(*TableOf(Family::kScreen), quotes) +
         (has_more
              ? "  For the others, see screen_left_out.csv from `volmon replay --out FOLDER`.\n"
              : "");
}

// What a reader wants of a family's table: the whole of it, but only a few of the quotes and
// expiries that were left out.
std::string Details(Family family, const Board::Page& page) {
  constexpr std::size_t kMostListed = 5;
  const auto found = page.tables.find(family);
  if (found == page.tables.end() || family == Family::kSvi) return "";
  if (family == Family::kScreen) return LeftOutQuotesText(found->second, kMostListed);
  if (family != Family::kSurface) return TableText(*TableOf(family), found->second);
  std::string text;
  std::size_t listed = 0;
  for (const Item& item : found->second) {
    if (item.note.starts_with("left out") && listed < kMostListed) {
      ++listed;
      text += fmt::format("  The expiry of {} is {}.\n", item.name.substr(0, 10), item.note);
    }
  }
  return text;
}

std::string FamilyText(const FamilyInfo& family, const Board::Page& page, bool with_range) {
  const std::span<const MetricInfo> metrics = MetricsOf(family.family);
  const bool has_numbers = std::ranges::any_of(
      metrics, [&](const MetricInfo& info) { return page[info.metric].range.has_value(); });
  std::string text = fmt::format("\n{}\n", family.title);
  std::vector<std::string> remarks;
  for (const MetricInfo& info : metrics) {
    const Board::Cell& cell = page[info.metric];
    if (info.metric == Metric::kIndexVenue && !cell.range) continue;  // Few feeds have one.
    if (has_numbers && family.family != Family::kSwaps && family.family != Family::kRatio &&
        (family.family != Family::kTerm || info.metric == Metric::kCurveShort ||
         info.metric == Metric::kCurveLong))
      text += MetricLine(cell, with_range);
    if (!cell.value.reason.empty() &&
        std::ranges::find(remarks, Remark(cell.value)) == remarks.end()) {
      remarks.push_back(Remark(cell.value));
    }
  }
  text += Details(family.family, page);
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
    if (with_range) text += fmt::format("\n{:>32}{:>16}{:>11}", "last", "low", "high");
    for (const FamilyInfo& family : MarketFamilies()) text += FamilyText(family, page, with_range);
  }
  return text;
}

std::string AlertText(const Alert& alert, const Markets& markets) {
  return fmt::format(
      "{}  {:<8}  {} {}: {}", markets.Of(alert.underlying).calendar.zone.Format(alert.time),
      alert.firing ? Uppercase(NameOf(alert.severity)) : "resolved", alert.underlying.view(),
      Printable(alert.rule), Printable(alert.message, 1000));
}

}  // namespace volmon
