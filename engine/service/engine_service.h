#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "bus/zmq/publisher.h"
#include "engine/pipeline/model_lane.h"
#include "engine/service/feed_input.h"
#include "engine/service/model_worker.h"

namespace volmon {

struct ServiceOptions {
  std::vector<Endpoint> feeds;
  Endpoint bind;
  BusOptions bus;
  IntakeOptions intake;
  DurableEngine::Options engine;
  std::uint64_t consumer_id = 0;  // The same after a restart, or zero.
  // If given, it runs on the model thread between steps. Tests slow or break the models with it.
  ModelWorker::Task at_model_step;
};

// An engine between sockets: it consumes feeds and publishes readings.
class EngineService {
 public:
  // Throws Error if it cannot bind, or cannot read its state.
  EngineService(EventLoop& loop, const ServiceOptions& options);
  ~EngineService();

  const Endpoint& endpoint() const { return publisher_.endpoint(); }

 private:
  void Take(Input& input, bool feed_waits);
  bool IsServed(const Symbol& underlying) const;
  void Publish(const Reading& reading);
  void Submit(ModelJob job);
  Reading Health() const;

  std::set<Symbol> underlyings_;
  Publisher publisher_;
  std::vector<v1::Envelope> envelopes_;  // One for each family, to be filled again.
  DropCounter dropped_;
  DropCounter skipped_models_;
  bool feed_waits_ = true;  // Whether the feed whose input is being applied can wait.
  ModelLane lane_;
  ModelWorker worker_;
  DurableEngine engine_;
  FeedInput::Shared shared_;
  std::vector<std::unique_ptr<FeedInput>> feeds_;
  Timer journal_timer_;
};

}  // namespace volmon
