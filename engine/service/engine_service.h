#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string_view>
#include <vector>

#include "engine/pipeline/engine.h"
#include "engine/pipeline/model_lane.h"
#include "engine/service/model_worker.h"
#include "proto/bus/publisher.h"
#include "proto/bus/subscriber.h"

namespace volmon {

namespace v1 {
class EventBatch;
}

// An engine between sockets: it consumes feeds and publishes readings.
class EngineService {
 public:
  EngineService(EventLoop& loop, const EngineOptions& options, const std::vector<Endpoint>& feeds,
                const Endpoint& bind, const BusOptions& bus);
  ~EngineService();

  const Endpoint& endpoint() const { return publisher_.endpoint(); }

 private:
  void Connect(EventLoop& loop, const Endpoint& feed, const BusOptions& bus);
  void Consume(const v1::EventBatch& batch);
  void Publish(const Reading& reading);
  void Submit(ModelJob job);
  void Count(std::string_view trouble);

  Publisher publisher_;
  std::unique_ptr<v1::Envelope> envelope_;
  ModelLane lane_;
  ModelWorker worker_;
  Engine engine_;
  std::vector<std::unique_ptr<Subscriber>> feeds_;
  bool feed_waits_ = false;  // Of the feed whose message is being handled.
  std::map<std::string_view, std::uint64_t> troubles_;
};

}  // namespace volmon
