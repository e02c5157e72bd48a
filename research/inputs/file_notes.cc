#include "research/inputs/file_notes.h"

#include <algorithm>
#include <future>
#include <vector>

#include "base/error.h"
#include "base/text.h"

namespace volmon {
namespace {

// With more files than this, rows that were merely not wanted are counted but not listed by file.
constexpr std::size_t kFewFiles = 10;

// A note that many files share is given once.
void NoteAssumptions(const FileSet& files, const Feedback& feedback) {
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
    feedback.Note(fmt::format("{}{}: {}", first_file,
                              others > 0 ? " and " + Counted(others, "other") : "", note));
  }
}

}  // namespace

std::unique_ptr<FileSet> OpenFiles(std::span<const std::string> arguments, InputOptions options,
                                   const Markets& markets, const Feedback& feedback,
                                   const std::function<void(const Feedback&)>& meanwhile) {
  if (options.from && options.to && *options.from > *options.to)
    throw UsageError("--from is after --to");
  options.markets = markets;
  const Progress progress = feedback.Begin("Examining files");
  std::vector<std::string> held_notes;
  const Feedback holder{.on_note = [&](const std::string& note) { held_notes.push_back(note); }};
  std::future<void> other;
  if (meanwhile) other = std::async(std::launch::async, meanwhile, holder);
  const auto finish_other = [&] {
    if (!other.valid()) return;
    other.wait();
    for (const std::string& note : held_notes) feedback.Note(note);
    other.get();
  };
  std::unique_ptr<FileSet> files;
  try {
    files = std::make_unique<FileSet>(arguments, options, progress);
  } catch (const Error&) {
    finish_other();
    throw;
  }
  finish_other();
  NoteAssumptions(*files, feedback);
  return files;
}

void NoteSkippedRows(const FileSet& files, const Feedback& feedback) {
  std::map<std::string, std::uint64_t> not_wanted;
  for (const FileReport& report : files.reports()) {
    const std::vector<std::string> lines = report.DescribeSkipped();
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const FileReport::Skipped& skipped = report.skipped()[i];
      if (files.reports().size() > kFewFiles &&
          skipped.first.kind == SkippedRow::Kind::kNotWanted) {
        not_wanted[skipped.first.reason] += skipped.count;
      } else {
        feedback.Note(report.name() + ": " + lines[i]);
      }
    }
  }
  for (const auto& [reason, count] : not_wanted)
    feedback.Note(fmt::format("{} skipped: {}", Counted(count, "row"), reason));
}

void NoteRowCounts(const FileSet& files, const Feedback& feedback) {
  std::uint64_t read = 0;
  std::uint64_t used = 0;
  for (const FileReport& report : files.reports()) {
    read += report.read();
    used += report.used();
  }
  feedback.Note(fmt::format("Read {} from {}; skipped {}.", Counted(read, "row"),
                            Counted(files.reports().size(), "file"), WithCommas(read - used)));
  NoteSkippedRows(files, feedback);
}

}  // namespace volmon
