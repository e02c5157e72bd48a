#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>

#include "feeds/files/file_set.h"
#include "research/inputs/feedback.h"

namespace volmon {

// Examines the files, and notes what is assumed about them. `meanwhile` runs on another thread, and
// its notes and its error come first.
std::unique_ptr<FileSet> OpenFiles(std::span<const std::string> arguments, InputOptions options,
                                   const Markets& markets, const Feedback& feedback,
                                   const std::function<void(const Feedback&)>& meanwhile = {});

// Notes which rows were skipped, and why.
void NoteSkippedRows(const FileSet& files, const Feedback& feedback);

// Notes how many rows were read, and then which were skipped.
void NoteRowCounts(const FileSet& files, const Feedback& feedback);

}  // namespace volmon
