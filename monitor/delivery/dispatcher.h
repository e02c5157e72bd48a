#pragma once

#include <functional>
#include <list>

#include "market/markets.h"
#include "monitor/delivery/delivery_options.h"
#include "monitor/delivery/retry_queue.h"
#include "monitor/store/alert_book.h"

namespace volmon {

// Decides which sinks get an alert, and hands it to their retry queues.
class Dispatcher {
 public:
  // Returns false if it cannot take the alert without waiting.
  using Console = std::function<bool(const PendingAlert&)>;

  // The database must outlive it. `on_change` asks the owner for a commit.
  Dispatcher(EventLoop& loop, Database& database, const DeliveryOptions& options, Markets markets,
             const Console& console, const EventLoop::Task& on_change);

  // Records the alert on the console and in the log, and notifies of the end of what was notified.
  void Add(const Alert& alert, const Episode& episode, Time now);

  // Notifies of what is firing, unless it has or it is silenced, and reminds Alertmanager.
  void Notify(AlertBook& book, Time now);

  // Writes the queues to the database again, after a commit has failed.
  void SaveAgain();

  const std::list<RetryQueue>& retry_queues() const { return retry_queues_; }

 private:
  PendingAlert PendingAlertOf(const Alert& alert, Time now) const;

  Markets markets_;
  Severity least_severity_;
  Duration resend_;
  Time reminded_ = kEarliestTime;
  std::list<RetryQueue> retry_queues_;
  std::vector<RetryQueue*> recorders_;
  std::vector<RetryQueue*> notifiers_;
  RetryQueue* alertmanager_ = nullptr;
};

}  // namespace volmon
