#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "feeds/files/input_options.h"
#include "research/history/option_history.h"
#include "research/inputs/feedback.h"

namespace volmon {

// Daily records by underlying. The entry with an empty name serves those that have none.
using Histories = std::map<Symbol, std::vector<DailyRecord>>;

// Reads histories, each given as a path or as NAME=path, and notes which underlying each serves.
Histories ReadHistories(const std::vector<std::string>& arguments, const InputOptions& options,
                        const Feedback& feedback);

// Reads the days that an operator replaces, each file as NAME=path, and those struck out, each as
// NAME=DATE. Throws Error for any row that cannot be used.
Histories ReadAmendments(const std::vector<std::string>& corrections,
                         const std::vector<std::string>& struck_out, const InputOptions& options,
                         const Feedback& feedback);

// Puts each amended day in the place of the history's own.
void Amend(const Histories& amendments, Histories& histories);

// The days' closes, adjusted for splits to the scale of the last. Throws Error at a move that could
// be a split, a bad price or a crash, since nothing can be estimated across it.
DailyValues AdjustedCloses(const Symbol& underlying, std::span<const DailyRecord> days,
                           const Feedback& feedback);

}  // namespace volmon
