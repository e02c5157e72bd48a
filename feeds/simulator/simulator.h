#pragma once

#include <deque>
#include <vector>

#include "feeds/simulator/option_chain.h"
#include "feeds/simulator/simulator_options.h"
#include "market/event_source.h"

namespace volmon {

// A seeded market: a tick every second, the changed quotes every few, and the whole chain every
// minute. Each session starts with the daily history so far, so an engine can join on any day.
class Simulator : public EventSource {
 public:
  Simulator(const SimulatorOptions& options, Calendar calendar);

  bool Next(Event& event) override;

  // The truth as of the last event.
  const PricePath& path() const { return path_; }
  double session_variation() const { return path_.variation() - variation_at_open_; }

 private:
  void SimulatePast();
  void OpenSession(const Session& session);
  void Step();
  void CloseDay(Date date, double variance);

  SimulatorOptions options_;
  Calendar calendar_;
  PricePath path_;
  OptionChain chain_;
  std::deque<DailyRecord> history_;
  Session session_;
  Time now_;
  Duration traded_{0};
  double variation_at_close_ = 0;
  double variation_at_open_ = 0;
  std::vector<Event> pending_;
  std::size_t next_ = 0;
};

}  // namespace volmon
