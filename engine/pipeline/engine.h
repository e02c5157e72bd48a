#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "engine/pipeline/pipeline.h"

namespace volmon {

// Turns events into readings. It has no clock, socket, file or thread: the same events in the same
// order give the same readings, live or replayed.
//
// The fast lane's readings go to `readings`. The model lane's work goes to `models`, whose owner
// hands it to a ModelLane, at once or on a worker.
class Engine {
 public:
  static constexpr std::size_t kMaxUnderlyings = 1000;
  static constexpr std::uint32_t kSavedVersion = 2;  // The version that Save writes.

  Engine(EngineOptions options, ReadingSink readings, ModelSink models);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  Applied Apply(const Event& event);

  // Starts to fetch the memory that these events, of one underlying, are about to need. Many books
  // do not fit in the cache, and quotes that fetch it one by one take several times as long.
  void Prefetch(std::span<const Event> events) const;

  // Publishes an underlying's readings as of `time`, which lies between its last event and its
  // next.
  void Report(const Symbol& underlying, Time time);

  // Publishes whatever is still waiting for a later event. More events may follow.
  void Finish();
  void Finish(const Symbol& underlying);

  // The time of the underlying's latest event, if it has had one.
  std::optional<Time> ClockOf(const Symbol& underlying) const;
  std::optional<Time> LatestClock() const;  // The latest of all the underlyings' clocks.

  // All that it has learned from events, in the format of engine_state.proto. An engine that loads
  // this, with the same options, goes on exactly as this one would.
  std::string Save() const;

  // Takes what Save wrote, in this release or an earlier one. The engine must have had no event.
  // Throws Error if the state is damaged, or of a later version.
  void Load(std::string_view state);

  // Joins the options' daily history to the one that was loaded.
  void AddHistory();

  // Publishes every latest reading again, as it was.
  void Repeat() const;

 private:
  EngineOptions options_;
  ReadingSink readings_;
  ModelSink models_;
  std::map<Symbol, Pipeline> pipelines_;
  std::map<Symbol, Pipeline>::iterator last_used_ = pipelines_.end();
};

// Says what kind of event was not applied, and what to do about it.
std::string_view TroubleOf(Applied applied);

}  // namespace volmon
