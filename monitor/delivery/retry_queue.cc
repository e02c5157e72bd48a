#include "monitor/delivery/retry_queue.h"

#include <algorithm>
#include <utility>

#include <spdlog/spdlog.h>

namespace volmon {

RetryQueue::RetryQueue(EventLoop& loop, Database& database, std::string sink, Send send,
                       EventLoop::Task on_change)
    : database_(database),
      sink_(std::move(sink)),
      send_(std::move(send)),
      on_change_(std::move(on_change)),
      timer_(loop) {
  database_.Query("SELECT number, alert, text, queued FROM outbox WHERE sink = ? ORDER BY number",
                  {sink_}, [&](const Database::Row& row) {
                    if (queue_.empty()) first_number_ = row.Integer(0);
                    queue_.push_back({row.Text(1), row.Text(2), row.Instant(3), true});
                  });
  SendAfter(0s);
}

void RetryQueue::Save(std::int64_t number, const PendingAlert& pending) {
  database_.Run("REPLACE INTO outbox VALUES (?, ?, ?, ?, ?)",
                {sink_, number, pending.json, pending.text, pending.queued});
}

void RetryQueue::SaveAgain() {
  database_.Run("DELETE FROM outbox WHERE sink = ?", {sink_});
  std::int64_t number = first_number_;
  for (const PendingAlert& pending : queue_) Save(number++, pending);
}

void RetryQueue::Add(PendingAlert pending) {
  if (queue_.size() == kMaxQueued) {
    if (!std::exchange(has_overflowed_, true))
      spdlog::error("{}: its queue is full, so the oldest alerts are dropped", sink_);
    RemoveFirst();
  }
  Save(first_number_ + std::ssize(queue_), pending);
  queue_.push_back(std::move(pending));
  if (!is_busy_) SendAfter(0s);
}

void RetryQueue::RemoveFirst() {
  database_.Run("DELETE FROM outbox WHERE sink = ? AND number = ?", {sink_, first_number_++});
  queue_.pop_front();
}

void RetryQueue::SendAfter(Duration wait) {
  is_busy_ = !queue_.empty();
  if (!is_busy_) return;
  timer_.After(wait, [this] {
    send_(queue_.front(),
          [this, number = first_number_](const Receipt& receipt) { OnReceipt(number, receipt); });
  });
}

void RetryQueue::OnReceipt(std::int64_t number, const Receipt& receipt) {
  if (receipt.kind == Receipt::Kind::kFailed) {
    if (fault_ != receipt.cause)
      spdlog::warn("{}: cannot deliver an alert, and will keep trying: {}", sink_, receipt.cause);
    fault_ = receipt.cause;
    SendAfter(std::exchange(wait_, std::min(2 * wait_, kLongestWait)));
    return;
  }
  if (receipt.kind == Receipt::Kind::kRefused) {
    spdlog::error("{}: an alert was refused, and is dropped: {}", sink_, receipt.cause);
  } else if (!fault_.empty()) {
    spdlog::info("{}: delivering again", sink_);
  }
  fault_ = receipt.cause;
  wait_ = kFirstWait;
  if (number == first_number_) RemoveFirst();
  SendAfter(0s);
  on_change_();
}

}  // namespace volmon
