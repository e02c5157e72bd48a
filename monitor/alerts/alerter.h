#pragma once

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "monitor/alerts/watch.h"

namespace volmon {

// Applies rules to readings. A rule sees only its own metrics' readings, so the alerts do not
// depend on how the engine's two lanes interleave, unless one rule compares across them.
class Alerter {
 public:
  using Sink = std::function<void(const Alert&)>;

  // May give a watch its state, before its first reading.
  using Prepare = std::function<void(const Symbol&, Watch&)>;

  Alerter(std::vector<Rule> rules, Sink sink, Prepare prepare = {})
      : rules_(std::move(rules)), sink_(std::move(sink)), prepare_(std::move(prepare)) {}
  Alerter(const Alerter&) = delete;
  Alerter& operator=(const Alerter&) = delete;

  void Observe(const Reading& reading);

  // The watches of the rules that apply to the underlying, or to the engine of that name.
  std::vector<Watch>& WatchesOf(const Symbol& underlying);

  std::map<Symbol, std::vector<Watch>>& watches() { return watches_; }
  const std::vector<Rule>& rules() const { return rules_; }

 private:
  std::vector<Rule> rules_;
  Sink sink_;
  Prepare prepare_;
  std::map<Symbol, std::vector<Watch>> watches_;
};

}  // namespace volmon
