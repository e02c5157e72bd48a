#include "engine/pipeline/saved/pipeline.h"

#include <algorithm>
#include <utility>

#include "engine/pipeline/saved/model_job.h"
#include "engine/pipeline/saved/options.h"
#include "engine/pipeline/saved/prices.h"
#include "engine/pipeline/saved/sessions.h"

namespace volmon {

void Encode(const ChangePublisher::State& publisher, saved::Published& message) {
  const Reading& reading = publisher.published;
  message.set_family(std::string(InfoOf(reading.family).name));
  message.set_repeat_at_ns(EncodeTime(publisher.repeat_at));
  message.set_time_ns(EncodeTime(reading.time));
  message.set_input_sequence(reading.input_sequence);
  for (const Value& value : reading.values) {
    saved::Published::Value& stored = *message.add_values();
    stored.set_metric(std::string(InfoOf(value.metric).name));
    stored.set_status(Encode(value.status));
    stored.set_number(value.number);
    stored.set_reason(value.reason);
  }
}

// Nothing for a family that this release does not know.
std::optional<ChangePublisher::State> Decode(const saved::Published& message,
                                             const Symbol& underlying) {
  const auto family = std::ranges::find(AllFamilies(), message.family(), &FamilyInfo::name);
  if (family == AllFamilies().end()) return std::nullopt;
  Reading reading(family->family, underlying);
  reading.time = DecodeTime(message.time_ns());
  reading.input_sequence = message.input_sequence();
  reading.SetAll({Status::kWarmingUp, "the saved state is from before this metric"});
  const std::span<const MetricInfo> metrics = MetricsOf(reading.family);
  for (const saved::Published::Value& stored : message.values()) {
    const auto info = std::ranges::find(metrics, stored.metric(), &MetricInfo::name);
    if (info == metrics.end()) continue;
    if (stored.status() == saved::STATUS_OK) {
      reading.Set(info->metric, stored.number(), stored.reason());
    } else {
      reading.Set(info->metric, NoValue{Decode(stored.status()), stored.reason()});
    }
  }
  return ChangePublisher::State{std::move(reading), DecodeTime(message.repeat_at_ns())};
}

void Encode(const Pipeline::State& state, saved::Pipeline& message) {
  message.set_now_ns(EncodeTime(state.progress.now));
  message.set_input_sequence(state.progress.input_sequence);
  message.set_has_pending(state.progress.has_pending);
  message.set_book_changed(state.progress.book_changed);
  message.set_had_chain_fault(state.progress.had_chain_fault);
  message.set_implied_is_old(state.progress.implied_is_old);
  message.set_is_link_down(state.progress.is_link_down);
  if (state.progress.spot) Encode(*state.progress.spot, *message.mutable_spot());
  if (state.progress.venue_index)
    Encode(*state.progress.venue_index, *message.mutable_venue_index());
  if (state.progress.models_due) message.set_models_due_ns(EncodeTime(*state.progress.models_due));
  if (state.progress.last_job) Encode(*state.progress.last_job, *message.mutable_last_job());
  Encode(state.book, *message.mutable_book());
  Encode(state.session, *message.mutable_session());
  Encode(state.path, *message.mutable_path());
  Encode(state.strikes, *message.mutable_strikes());
  for (const auto& publisher : state.publishers) Encode(publisher, *message.add_published());
}

Pipeline::State Decode(const saved::Pipeline& message) {
  Pipeline::State state;
  state.progress.now = DecodeTime(message.now_ns());
  state.progress.input_sequence = message.input_sequence();
  state.progress.has_pending = message.has_pending();
  state.progress.book_changed = message.book_changed();
  state.progress.had_chain_fault = message.had_chain_fault();
  state.progress.implied_is_old = message.implied_is_old();
  state.progress.is_link_down = message.is_link_down();
  if (message.has_spot()) state.progress.spot = Decode(message.spot());
  if (message.has_venue_index()) state.progress.venue_index = Decode(message.venue_index());
  if (message.has_models_due_ns()) state.progress.models_due = DecodeTime(message.models_due_ns());
  if (message.has_last_job()) state.progress.last_job = Decode(message.last_job());
  state.book = Decode(message.book());
  state.session = Decode(message.session());
  state.path = Decode(message.path());
  state.strikes = Decode(message.strikes());
  for (const saved::Published& published : message.published()) {
    if (auto publisher = Decode(published, DecodeSymbol(message.underlying())))
      state.publishers.push_back(std::move(*publisher));
  }
  RequireSound(message.has_now_ns(), "an underlying without a clock");
  return state;
}

}  // namespace volmon
