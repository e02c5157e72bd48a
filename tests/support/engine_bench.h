#pragma once

#include <optional>
#include <vector>

#include "engine/pipeline/replayer.h"
#include "monitor/views/board.h"
#include "tests/support/markets.h"

namespace volmon {

// An engine for one underlying, with its readings kept.
class EngineBench {
 public:
  explicit EngineBench(const EngineOptions& options = {}, std::string_view underlying = "SPX")
      : underlying_(underlying), replayer_(options, [this](const Reading& reading) {
          readings_.push_back(reading);
          board_.Observe(reading);
        }) {}

  template <typename Body>
  Applied Send(Time time, const Body& body) {
    return replayer_.engine().Apply({time, underlying_, body});
  }

  void Send(Time time, const std::vector<Quote>& quotes) {
    for (const Quote& quote : quotes) Send(time, quote);
  }

  void Price(Time time, double price, std::string_view instrument = "ESH4", double size = 1) {
    Send(time, Tick{Symbol(instrument), price, size});
  }

  // The metric as of `time`, which is not before the last event.
  Value At(Time time, Metric metric) {
    replayer_.engine().Report(underlying_, time);
    return board_.pages().at(underlying_)[metric].value;
  }

  // Throws if there is no value.
  double NumberAt(Time time, Metric metric) {
    const Value value = At(time, metric);
    if (!value.ok())
      throw std::runtime_error(std::string(InfoOf(metric).name) + ": " + value.reason);
    return value.number;
  }

  Engine& engine() { return replayer_.engine(); }
  const std::vector<Reading>& readings() const { return readings_; }

 private:
  Symbol underlying_;
  std::vector<Reading> readings_;
  Board board_;
  Replayer replayer_;
};

}  // namespace volmon
