#include "cli/support/file_notes.h"

#include <algorithm>
#include <future>
#include <vector>

#include "base/error.h"
#include "base/text.h"
#include "cli/support/console.h"

namespace volmon {
namespace {

// With more files than this, rows that were merely not wanted are counted but not listed by file.
constexpr std::size_t kFewFiles = 10;

// A note that many files share is printed once.
void PrintFileNotes(const FileSet& files) {
  struct Shared {
    std::string note;
    std::string first_file;
    std::size_t others = 0;
  };
  std::vector<Shared> notes;
  const auto add = [&](const std::string& file, const std::string& note) {
    const auto same = std::ranges::find(notes, note, &Shared::note);
    if (same == notes.end()) {
      notes.push_back({note, file});
    } else {
      ++same->others;
    }
  };
  for (const std::string& name : files.passed_over())
    add(name, "passed over, as not named like a data file");
  for (const DataFile& file : files.files()) {
    for (const std::string& note : file.notes) add(file.name, note);
  }
  for (const auto& [note, first_file, others] : notes) {
    PrintNote(fmt::format("{}{}: {}", first_file,
                          others > 0 ? " and " + Counted(others, "other") : "", note));
  }
}

}  // namespace

std::unique_ptr<FileSet> OpenFiles(std::span<const std::string> arguments, InputOptions options,
                                   const Markets& markets, const std::function<void()>& meanwhile) {
  if (options.from && options.to && *options.from > *options.to)
    throw UsageError("--from is after --to");
  options.markets = markets;
  ProgressBar bar("Examining files");
  std::future<void> other;
  if (meanwhile) other = std::async(std::launch::async, meanwhile);
  std::unique_ptr<FileSet> files;
  try {
    files = std::make_unique<FileSet>(arguments, options, [&](double share) { bar.Show(share); });
  } catch (const Error&) {
    if (other.valid()) other.get();
    throw;
  }
  if (other.valid()) other.get();
  PrintFileNotes(*files);
  return files;
}

void PrintSkippedRows(const FileSet& files) {
  std::map<std::string, std::uint64_t> not_wanted;
  for (const FileReport& report : files.reports()) {
    const std::vector<std::string> lines = report.DescribeSkipped();
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const FileReport::Skipped& skipped = report.skipped()[i];
      if (files.reports().size() > kFewFiles &&
          skipped.first.kind == SkippedRow::Kind::kNotWanted) {
        not_wanted[skipped.first.reason] += skipped.count;
      } else {
        PrintNote(report.name() + ": " + lines[i]);
      }
    }
  }
  for (const auto& [reason, count] : not_wanted)
    PrintNote(fmt::format("{} skipped: {}", Counted(count, "row"), reason));
}

void PrintRowCounts(const FileSet& files) {
  std::uint64_t read = 0;
  std::uint64_t used = 0;
  for (const FileReport& report : files.reports()) {
    read += report.read();
    used += report.used();
  }
  PrintNote(fmt::format("Read {} from {}; skipped {}.", Counted(read, "row"),
                        Counted(files.reports().size(), "file"), WithCommas(read - used)));
  PrintSkippedRows(files);
}

}  // namespace volmon
