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
};

// Replays events, and takes the selected metrics at the end of each period that had input. It
// computes nothing in between, and nothing that is not selected.
class Sampler {
 public:
  using RowSink = std::function<void(Time, const Symbol&, const Board::Page&)>;

  Sampler(EngineOptions options, const std::vector<Metric>& metrics, Every every, RowSink rows);

  void Apply(const Event& event);
  void Finish();

 private:
  struct Period {
    Time last_event = kEarliestTime;
    std::optional<Time> end;  // Of the period that has input and no row yet.
  };

  std::optional<Time> EndOfPeriod(const Event& event) const;
  void TakeRowsBefore(Time time);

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
