#pragma once

#include <map>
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

  Engine(EngineOptions options, ReadingSink readings, ModelSink models);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  Applied Apply(const Event& event);

  // Publishes an underlying's readings as of `time`, which lies between its last event and its
  // next.
  void Report(const Symbol& underlying, Time time);

  // Publishes whatever is still waiting for a later event. More events may follow.
  void Finish();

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
