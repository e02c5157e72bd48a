#include "feeds/handler/batcher.h"

#include "proto/codec/event_codec.h"
#include "proto/codec/topics.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {

Batcher::Batcher(Publisher& publisher) : publisher_(publisher) {}
Batcher::~Batcher() = default;

void Batcher::Add(const Event& event) {
  Batch& batch = batches_[event.underlying];
  if (!batch.envelope) {
    batch.topic = Topic(kMarketFamily, event.underlying);
    batch.envelope = std::make_unique<v1::Envelope>();
    batch.envelope->mutable_events()->set_underlying(event.underlying.str());
  }
  Encode(event, *batch.envelope->mutable_events()->add_events());
  batch.unmarked =
      std::holds_alternative<TimeMark>(event.body) ? std::nullopt : std::optional(event.time);
  if (batch.envelope->events().events_size() == kMaxEvents) Send(batch);
}

void Batcher::MarkComplete() {
  for (const auto& [underlying, batch] : batches_) {
    if (batch.unmarked) Add({*batch.unmarked, underlying, TimeMark{}});
  }
}

void Batcher::Flush() {
  for (auto& [underlying, batch] : batches_) Send(batch);
}

void Batcher::Send(Batch& batch) {
  if (batch.envelope->events().events().empty()) return;
  publisher_.Publish(batch.topic, *batch.envelope);
  batch.envelope->mutable_events()->clear_events();
}

}  // namespace volmon
