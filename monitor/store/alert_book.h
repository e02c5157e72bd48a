#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "monitor/alerts/alert.h"
#include "monitor/store/database.h"

namespace volmon {

// An alert from its firing to its resolution.
struct Episode {
  Alert fired;
  std::optional<Time> resolved;
  std::string resolution;
  bool is_acknowledged = false;
  bool is_notified = false;  // Its firing has gone to the sinks that a silence holds back.
  Time recorded;             // When it was recorded, by the wall clock.
};

// The alerts on record, and the silences. Every `now` is the wall clock's.
class AlertBook {
 public:
  // The database must outlive it.
  explicit AlertBook(Database& database);

  // Returns the episode that the alert starts or ends.
  Episode Add(const Alert& alert, Time now);
  void MarkNotified(const std::string& id);

  // These return false for an unknown alert. A silence is of the alert's rule and underlying, and
  // one that ends now lifts the last.
  bool Acknowledge(const std::string& id);
  bool Silence(const std::string& id, Time until);
  std::optional<Time> SilencedUntil(const Alert& alert, Time now) const;

  const std::map<std::string, Episode>& firing() const { return firing_; }

  // Newest first. Without an underlying, they are of all underlyings and engines.
  std::vector<Episode> Resolved(const std::optional<Symbol>& underlying, int limit) const;
  std::vector<Episode> FiredWithin(const Symbol& underlying, Time from, Time to, int limit) const;

  void RemoveRecordedBefore(Time time);

  // Writes what it holds to the database again, after a commit has failed.
  void SaveAgain();

 private:
  std::vector<Episode> Select(const char* sql, Database::Arguments arguments) const;
  std::optional<Episode> Find(const std::string& id) const;
  void Save(const Episode& episode);

  Database& database_;
  std::map<std::string, Episode> firing_;
  std::map<std::pair<std::string, Symbol>, Time> silences_;
};

}  // namespace volmon
