#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "bus/zmq/publisher.h"
#include "market/event.h"

namespace volmon {

// Gathers events into a batch for each underlying. A batch leaves when it is full or on Flush,
// which its owner calls whenever it has nothing more to add at once.
class Batcher {
 public:
  static constexpr int kMaxEvents = 1024;

  explicit Batcher(Publisher& publisher);
  ~Batcher();

  void Add(const Event& event);

  // Tells each underlying's engine that its latest time is complete, so that it need not wait for
  // a later event to publish.
  void MarkComplete();

  void Flush();

 private:
  struct Batch {
    std::string topic;
    std::unique_ptr<v1::RawEnvelope> envelope;
    int events = 0;
    std::optional<Time> unmarked;
  };

  void Send(Batch& batch);

  Publisher& publisher_;
  std::map<Symbol, Batch> batches_;
  std::map<Symbol, Batch>::iterator last_used_ = batches_.end();
};

}  // namespace volmon
