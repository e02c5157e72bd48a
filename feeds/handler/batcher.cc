#include "feeds/handler/batcher.h"

#include "proto/codec/batch_codec.h"
#include "proto/codec/topics.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {

Batcher::Batcher(Publisher& publisher) : publisher_(publisher) {}
Batcher::~Batcher() = default;

void Batcher::Add(const Event& event) {
  if (last_used_ == batches_.end() || last_used_->first != event.underlying)
    last_used_ = batches_.try_emplace(event.underlying).first;
  Batch& batch = last_used_->second;
  if (!batch.envelope) {
    batch.topic = Topic(kMarketFamily, event.underlying);
    batch.envelope = std::make_unique<v1::RawEnvelope>();
  }
  std::string& bytes = *batch.envelope->mutable_events();
  if (batch.events == 0) StartBatch(event.underlying, bytes);
  ++batch.events;
  AppendEvent(event, bytes);
  batch.unmarked =
      std::holds_alternative<TimeMark>(event.body) ? std::nullopt : std::optional(event.time);
  if (batch.events == kMaxEvents) Send(batch);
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
  if (batch.events == 0) return;
  publisher_.Publish(batch.topic, *batch.envelope);
  batch.events = 0;
}

}  // namespace volmon
