#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "monitor/alerts/alerter.h"
#include "monitor/store/alert_book.h"
#include "monitor/store/history.h"
#include "monitor/views/board.h"

namespace volmon {

// All that a monitor knows, live or in a replay: the latest readings, their history, and the alerts
// that its rules make of them. It has no socket. What Save writes, a new desk goes on from.
class Desk {
 public:
  struct Options {
    Markets markets;
    std::vector<Rule> rules;
    History::Retention retention;
  };

  struct Latest {
    Reading reading;
    std::string engine;  // The engine's address; empty in a replay.
    bool is_saved = true;
  };
  using Readings = std::map<Family, Latest>;

  // Is told of each alert once it is in the book.
  using AlertSink = std::function<void(const Alert&, const Episode&)>;

  static constexpr std::size_t kMaxUnderlyings = 10'000;

  // The database must outlive it.
  Desk(Database& database, Options options, AlertSink on_alert);
  Desk(const Desk&) = delete;
  Desk& operator=(const Desk&) = delete;

  void Observe(const Reading& reading, const std::string& engine = {});

  // A rule that keeps its name and subject keeps its state. Any other starts from the history, and
  // an alert whose rule is gone is resolved.
  void SetRules(std::vector<Rule> rules);

  // Writes what has changed, for the owner to commit. If the last commit failed, it writes all.
  void Save();

  // The time of the latest reading of an underlying, or an engine's health.
  std::optional<Time> TimeOf(const Symbol& underlying) const;

  // Null if there is none.
  const Reading* Find(const Symbol& underlying, Family family) const;

  // The history, and then the latest value if it is newer.
  std::vector<Sample> Samples(const Symbol& underlying, Metric metric, Resolution resolution,
                              Time from, Time to) const;

  const Markets& markets() const { return markets_; }
  const Board& board() const { return board_; }
  const std::map<Symbol, Readings>& latest() const { return latest_; }
  const History& history() const { return history_; }
  const AlertBook& book() const { return book_; }
  AlertBook& book() { return book_; }
  const std::vector<Rule>& rules() const { return alerter_->rules(); }

 private:
  void Load();
  void Prepare(const Symbol& underlying, Watch& watch);
  void Raise(const Alert& alert);
  void ResolveOrphans();

  Database& database_;
  Markets markets_;
  AlertSink on_alert_;
  Board board_;
  std::map<Symbol, Readings> latest_;
  History history_;
  AlertBook book_;
  std::map<std::pair<std::string, Symbol>, std::string> states_;  // Not yet claimed by a watch.
  bool rewrites_watches_ = false;
  std::optional<Alerter> alerter_;
};

}  // namespace volmon
