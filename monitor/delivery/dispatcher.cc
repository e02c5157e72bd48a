#include "monitor/delivery/dispatcher.h"

#include <utility>

#include "monitor/delivery/sinks.h"
#include "monitor/views/summary.h"

namespace volmon {

Dispatcher::Dispatcher(EventLoop& loop, Database& database, const DeliveryOptions& options,
                       Markets markets, const Console& console, const EventLoop::Task& on_change)
    : markets_(std::move(markets)),
      least_severity_(options.least_severity),
      resend_(options.resend) {
  const auto add = [&](std::vector<RetryQueue*>& kind, const char* name, RetryQueue::Send send) {
    return kind.emplace_back(
        &retry_queues_.emplace_back(loop, database, name, std::move(send), on_change));
  };
  if (!options.log_path.empty()) add(recorders_, "log", ToLog(options));
  if (console) {
    add(recorders_, "console", [console](const PendingAlert& pending, const auto& done) {
      done(console(pending) ? Receipt{}
                            : Receipt{Receipt::Kind::kFailed, "nothing reads the output"});
    });
  }
  if (options.webhook) add(notifiers_, "webhook", ToWebhook(loop, *options.webhook));
  if (options.slack) add(notifiers_, "slack", ToSlack(loop, *options.slack));
  if (options.alertmanager)
    alertmanager_ =
        add(notifiers_, "alertmanager", ToAlertmanager(loop, *options.alertmanager, resend_));
}

PendingAlert Dispatcher::PendingAlertOf(const Alert& alert, Time now) const {
  return {AlertJson(alert), AlertText(alert, markets_), now};
}

void Dispatcher::Add(const Alert& alert, const Episode& episode, Time now) {
  const PendingAlert pending = PendingAlertOf(alert, now);
  for (RetryQueue* retry_queue : recorders_) retry_queue->Add(pending);
  if (alert.firing || !episode.is_notified) return;
  for (RetryQueue* retry_queue : notifiers_) retry_queue->Add(pending);
}

void Dispatcher::Notify(AlertBook& book, Time now) {
  const bool reminds = alertmanager_ != nullptr && alertmanager_->queued() == 0 &&
                       std::chrono::abs(now - reminded_) >= resend_;
  if (reminds) reminded_ = now;
  for (const auto& [id, episode] : book.firing()) {
    const Alert& alert = episode.fired;
    if (episode.is_notified) {
      if (reminds) alertmanager_->Add(PendingAlertOf(alert, now));
    } else if (alert.severity >= least_severity_ && !book.SilencedUntil(alert, now)) {
      for (RetryQueue* retry_queue : notifiers_) retry_queue->Add(PendingAlertOf(alert, now));
      book.MarkNotified(id);
    }
  }
}

void Dispatcher::SaveAgain() {
  for (RetryQueue& retry_queue : retry_queues_) retry_queue.SaveAgain();
}

}  // namespace volmon
