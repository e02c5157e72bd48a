#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "engine/pipeline/replayer.h"
#include "monitor/views/board.h"

namespace volmon {

// When rows are taken.
struct Every {
  enum class Kind : std::uint8_t { kEnd, kTradingDay, kInterval };

  Kind kind = Kind::kEnd;
  Duration interval{0};

  // Nothing if the time belongs to no period, or to one whose end is not known yet.
  std::optional<Time> EndOfPeriod(const Calendar& calendar, Time time) const;
};

// Replays events, and takes the selected metrics at the end of each period that had input. It
// computes nothing in between, and nothing that is not selected.
class Sampler {
 public:
  using RowSink = std::function<void(Time, const Symbol&, const Board::Page&)>;

  Sampler(EngineOptions options, const std::vector<Metric>& metrics, Every every, RowSink rows,
          Replayer::Filter is_wanted = {}, std::size_t threads = 1);

  // Events come in time order. Throws Error for one that the engine cannot use.
  void Apply(const Event& event);

  // Events come as they reached a live engine: each underlying at its own pace, and some late.
  void ApplyAsLive(const Event& event);

  // As in Replayer.
  void Restart(EngineOptions options, std::string_view state, bool add_history);

  // Takes the rows of the periods that have begun.
  void EndPeriods() { TakeRowsBefore(Time::max()); }

  void Finish();

  ModelPool& models() { return replayer_.models(); }

 private:
  struct Period {
    Time last_event = kEarliestTime;
    std::optional<Time> end;  // The end of the period that has input and no row yet.
  };

  void NoteInput(const Symbol& underlying, Time time);
  void TakeRow(const Symbol& underlying, Time end);
  void TakeRowsBefore(Time time);

  std::vector<Metric> metrics_;
  Markets markets_;
  Every every_;
  RowSink rows_;
  Board board_;
  Replayer replayer_;
  std::map<Symbol, Period> periods_;
  Time next_end_ = kLatestTime;
  Time last_time_ = kEarliestTime;
  Symbol last_underlying_;
};

}  // namespace volmon
