#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>

#include "bus/event_loop.h"
#include "monitor/store/database.h"

namespace volmon {

// An alert on its way.
struct PendingAlert {
  std::string json;             // As AlertJson gives it.
  std::string text;             // As AlertText does.
  Time queued;                  // When it was queued, by the wall clock.
  bool is_from_before = false;  // It was queued before a restart, and may have been delivered.
};

struct Receipt {
  enum class Kind : std::uint8_t { kDelivered, kFailed, kRefused };

  Kind kind = Kind::kDelivered;
  std::string cause;
};

// Delivers alerts to one sink, one at a time and in order, from a queue that is in the database
// too. After a failure it waits, longer each time, and tries again. It gives up only on an alert
// that the sink refuses as such, or when the queue is full.
class RetryQueue {
 public:
  static constexpr std::size_t kMaxQueued = 10'000;
  static constexpr Duration kFirstWait = 500ms;
  static constexpr Duration kLongestWait = 2min;

  // Calls its second argument once, at once or later, but never after the queue is gone.
  using Send = std::function<void(const PendingAlert&, std::function<void(const Receipt&)>)>;

  // `on_change` asks the owner for a commit.
  RetryQueue(EventLoop& loop, Database& database, std::string sink, Send send,
             EventLoop::Task on_change);

  // The alert leaves in a later turn of the loop, so the owner can commit first.
  void Add(PendingAlert pending);

  // Writes the queue to the database again, after a commit has failed.
  void SaveAgain();

  const std::string& sink() const { return sink_; }
  std::size_t queued() const { return queue_.size(); }
  const std::string& fault() const { return fault_; }  // Why the last attempt failed, or empty.

 private:
  void Save(std::int64_t number, const PendingAlert& pending);
  void SendAfter(Duration wait);
  void OnReceipt(std::int64_t number, const Receipt& receipt);
  void RemoveFirst();

  Database& database_;
  std::string sink_;
  Send send_;
  EventLoop::Task on_change_;
  std::deque<PendingAlert> queue_;
  std::int64_t first_number_ = 0;
  bool is_busy_ = false;
  bool has_overflowed_ = false;
  Duration wait_ = kFirstWait;
  std::string fault_;
  Timer timer_;
};

}  // namespace volmon
