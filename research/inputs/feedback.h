#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "engine/numerics/parallel.h"

namespace volmon {

// Reading reports its progress once in this many events.
inline constexpr std::uint64_t kEventsPerProgress = 4096;

// Where long work tells of itself. Either function may be empty. Both are called only on the thread
// that asked for the work.
struct Feedback {
  // Takes a line for the user, such as what was assumed about a file or which rows were skipped.
  std::function<void(const std::string&)> on_note;
  // Is told that a task begins, and returns what to tell of its progress, which is destroyed when
  // the task ends.
  std::function<Progress(std::string_view task)> on_task;

  void Note(const std::string& note) const {
    if (on_note) on_note(note);
  }

  Progress Begin(std::string_view task) const {
    Progress progress = on_task ? on_task(task) : Progress();
    if (!progress) return [](double /*share*/) {};
    return progress;
  }
};

}  // namespace volmon
