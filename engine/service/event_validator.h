#pragma once

#include <functional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/pipeline/engine.h"
#include "engine/service/intake_options.h"

namespace volmon {

// Whether a feed's times are those of the wall clock, or of a file or a simulation.
enum class FeedTime : bool { kWallClock, kItsOwn };

// Decides which events reach the journal and the engine. It is the one place where the wall clock
// bears on them, so a replay of the journal need not know what time it was.
class EventValidator {
 public:
  // A file or a simulation may lie in the future, but may not leap there by more than this.
  static constexpr Duration kLongestLeap = Days(31);

  // `on_refusal` gets a literal that says what was dropped.
  EventValidator(IntakeOptions options, const Engine& engine,
                 std::function<void(std::string_view)> on_refusal)
      : options_(std::move(options)), engine_(engine), on_refusal_(std::move(on_refusal)) {}

  // Appends to `events` those of the batch that pass.
  void Admit(std::string_view batch, FeedTime feed_time, Time now, std::vector<Event>& events);

 private:
  IntakeOptions options_;
  const Engine& engine_;
  std::function<void(std::string_view)> on_refusal_;
  std::set<Symbol> admitted_;
};

}  // namespace volmon
