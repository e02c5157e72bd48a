#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "monitor/alerts/alert.h"
#include "monitor/alerts/window.h"
#include "proto/readings/reading.h"

namespace volmon {

// One rule on one underlying, on the readings' own times.
//
// No value restarts the rule's hold, but does not resolve it: not knowing is not being well.
class Watch {
 public:
  // The rule must outlive it.
  Watch(const Rule& rule, const Symbol& underlying);

  std::optional<Alert> Observe(const Reading& reading);

  // Gives a new watch the past that it would have seen, oldest first.
  void Remember(const Sample& sample) { window_.Add(sample); }

  // The watch's state as JSON, and back. A state of another subject is refused.
  std::string Save();
  bool Restore(std::string_view state);
  bool has_changed() const { return has_changed_; }  // Since it was saved.

  const Rule& rule() const { return rule_; }
  const std::string& firing_id() const { return firing_id_; }  // Empty unless it is firing.

 private:
  std::optional<double> MeasureAt(Time now) const;
  void FollowClock(Time now);

  const Rule& rule_;
  Symbol underlying_;
  Window window_;
  Value value_;
  Value other_;
  Time last_time_ = kEarliestTime;
  std::string firing_id_;
  std::optional<Time> pending_since_;  // When it would have fired or resolved, but for its hold.
  std::optional<Time> resolved_at_;
  bool has_changed_ = false;
};

}  // namespace volmon
