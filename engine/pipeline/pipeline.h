#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/book/chain_freezer.h"
#include "engine/pipeline/change_publisher.h"
#include "engine/pipeline/engine_options.h"
#include "engine/pipeline/path_tracker.h"
#include "engine/pipeline/session_state.h"
#include "engine/readings/fast_readings.h"

namespace volmon {

// What became of an event.
enum class Applied : std::uint8_t { kYes, kInvalid, kTooOld, kOverLimit };

// The fast lane of one underlying. Its clock is the time on its own events.
//
// Events that share a time apply together: their readings come out when a later event or a time
// mark shows that the group is whole.
class Pipeline {
 public:
  // An event this far behind the clock applies as if it were on time; an older one is refused.
  static constexpr Duration kLateness = 1min;

  // Where the pipeline itself stands, apart from its book and its trackers.
  struct Progress {
    Time now = kEarliestTime;
    std::uint64_t input_sequence = 0;
    bool has_pending = false;
    bool book_changed = true;
    bool had_chain_fault = false;
    bool implied_is_old = false;
    bool is_link_down = false;
    std::optional<PricePoint> spot;
    std::optional<PricePoint> venue_index;
    std::optional<Time> models_due;
    std::optional<ModelJob> last_job;
  };

  // All that events have told it. engine_state.proto says how to add to this, or to any part.
  struct State {
    Progress progress;
    Book::State book;
    SessionState::State session;
    PathTracker::State path;
    StrikeLog::State strikes;
    std::vector<ChangePublisher::State> publishers;
  };

  // The arguments must outlive it.
  Pipeline(const Symbol& underlying, const EngineOptions& options, const ReadingSink& readings,
           const ModelSink& models);

  Applied Apply(const Event& event);

  // Publishes both lanes as of `time`, which lies between the last event and the next.
  void Report(Time time);

  // Publishes whatever is still waiting for a later event.
  void Finish();

  // Publishes the latest readings of both lanes again, as they were.
  void Repeat() const;

  // Takes in the options' daily history.
  void AddHistory();

  Time now() const { return progress_.now; }
  const Book& book() const { return book_; }

  State state() const;
  // The pipeline must have had no event.
  void Restore(State state);

 private:
  void AdvanceTo(Time time);
  void PublishPending(Time time, bool force_models);
  void ObserveBook(Time time);
  void RunFastLane(Time time);
  void WriteVenueIndex();
  void RunModelLane(Time time);
  std::optional<NoValue> ChainFault() const;

  Symbol underlying_;
  const EngineOptions& options_;
  const ReadingSink& readings_;
  const ModelSink& models_;

  Book book_;
  Indices indices_;
  SessionState session_;
  PathTracker path_;
  StrikeLog strikes_;
  ChainFreezer freezer_;
  ChangePublisher realized_;
  ChangePublisher forecast_;
  ChangePublisher index_;
  ChangePublisher premium_;
  Progress progress_;
};

}  // namespace volmon
