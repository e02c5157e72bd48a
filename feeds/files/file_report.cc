#include "feeds/files/file_report.h"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.h"
#include "feeds/files/file_error.h"

namespace volmon {
namespace {

constexpr std::size_t kLinesShown = 5;

std::string QuotedCell(const SkippedRow& row, std::string_view lead) {
  return row.cell.empty() ? "" : fmt::format("{}'{}'", lead, Printable(row.cell, 60));
}

}  // namespace

void FileReport::CountSkipped(const SkippedRow& row, std::uint64_t line) {
  if (strict_ && row.kind == SkippedRow::Kind::kFault) {
    throw FileError(fmt::format("{}, {} {}", name_, unit_, line),
                    row.reason + QuotedCell(row, ": "));
  }
  ++skipped_count_;
  auto same = std::ranges::find_if(skipped_,
                                   [&](const Skipped& s) { return s.first.reason == row.reason; });
  if (same == skipped_.end()) same = skipped_.insert(same, {row});
  ++same->count;
  if (same->lines.size() < kLinesShown) same->lines.push_back(line);
}

std::vector<std::string> FileReport::DescribeSkipped() const {
  std::vector<std::string> lines;
  lines.reserve(skipped_.size());
  for (const auto& [first, count, where] : skipped_) {
    lines.push_back(fmt::format("{} skipped: {} ({}{} {}{}{})", Counted(count, "row"), first.reason,
                                unit_, count == 1 ? "" : "s", fmt::join(where, ", "),
                                count > where.size() ? ", ..." : "",
                                QuotedCell(first, count == 1 ? ": " : "; the first has ")));
  }
  return lines;
}

}  // namespace volmon
