#include "engine/service/engine_service.h"

#include <utility>

#include <spdlog/spdlog.h>

#include "market/text.h"
#include "proto/codec/event_codec.h"
#include "proto/codec/reading_codec.h"
#include "proto/codec/topics.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

bool IsPowerOfTen(std::uint64_t count) {
  while (count >= 10 && count % 10 == 0) count /= 10;
  return count == 1;
}

}  // namespace

EngineService::EngineService(EventLoop& loop, const EngineOptions& options,
                             const std::vector<Endpoint>& feeds, const Endpoint& bind,
                             const BusOptions& bus)
    : publisher_(loop, bind, bus),
      envelope_(std::make_unique<v1::Envelope>()),
      lane_(options,
            [this, &loop](const Reading& reading) {
              loop.Post([this, reading] { Publish(reading); });
            }),
      worker_([this](const ModelJob& job) { lane_.Run(job); }),
      engine_(
          options, [this](const Reading& reading) { Publish(reading); },
          [this](ModelJob job) { Submit(std::move(job)); }) {
  for (const Endpoint& feed : feeds) Connect(loop, feed, bus);
}

EngineService::~EngineService() = default;

void EngineService::Connect(EventLoop& loop, const Endpoint& feed, const BusOptions& bus) {
  const std::string name = Printable(feed.str());
  Subscriber::Handlers handlers{
      .on_message =
          [this, name, index = feeds_.size()](const v1::Envelope& envelope) {
            feed_waits_ = feeds_[index]->publisher_waits();
            if (envelope.has_events()) Consume(envelope.events());
            if (envelope.has_reading()) Count("a reading: --connect takes a feed, not an engine");
            if (envelope.has_end()) {
              engine_.Finish();
              worker_.WaitUntilIdle();
              spdlog::info("the feed at {} has ended", name);
            }
          },
      .on_gap =
          [name](std::uint64_t missed) {
            spdlog::warn("{} from {} came before what its buffer still holds, and are lost",
                         Counted(missed, "message"), name);
          },
      .on_run = [name] { spdlog::info("receiving events from {}", name); }};
  feeds_.push_back(
      std::make_unique<Subscriber>(loop, feed, Role::kConsumer, bus, std::move(handlers)));
}

void EngineService::Consume(const v1::EventBatch& batch) {
  const Symbol underlying = Symbol::Parse(batch.underlying()).value_or(Symbol());
  for (const v1::Event& message : batch.events()) {
    const std::optional<Event> event = Decode(message, underlying);
    const Applied applied = event ? engine_.Apply(*event) : Applied::kInvalid;
    if (applied != Applied::kYes) Count(TroubleOf(applied));
  }
}

void EngineService::Publish(const Reading& reading) {
  Encode(reading, *envelope_->mutable_reading());
  publisher_.Publish(TopicOf(reading), *envelope_);
}

void EngineService::Submit(ModelJob job) {
  if (feed_waits_) {
    worker_.Push(std::move(job));
  } else if (!worker_.PushOrReplace(std::move(job))) {
    Count("a model run to keep up with the feed: raise engine.model_cadence");
  }
}

void EngineService::Count(std::string_view trouble) {
  const std::uint64_t count = ++troubles_[trouble];
  if (IsPowerOfTen(count)) spdlog::warn("dropped {} ({} so far)", trouble, WithCommas(count));
}

}  // namespace volmon
