#include "engine/journal/setup.h"

#include "proto/codec/event_codec.h"
#include "volmon/v1/state.pb.h"

namespace volmon {

void Encode(const EngineSetup& setup, v1::Setup& message) {
  message.mutable_settings()->Assign(setup.settings.begin(), setup.settings.end());
  for (const auto& [underlying, days] : setup.history) {
    v1::EventBatch& batch = *message.add_history();
    batch.set_underlying(underlying.str());
    for (const DailyRecord& day : days) Encode(Event{.body = day}, *batch.add_events());
  }
  if (!setup.rates) return;
  for (const RateCurve& curve : setup.rates->curves()) {
    v1::ParCurve& stored = *message.add_rates();
    stored.set_date(static_cast<std::int32_t>(curve.date().time_since_epoch().count()));
    for (const ParYield& point : curve.yields()) {
      stored.add_days(point.days);
      stored.add_yields(point.yield);
    }
  }
}

EngineSetup Decode(const v1::Setup& message) {
  EngineSetup setup{{message.settings().begin(), message.settings().end()}};
  for (const v1::EventBatch& batch : message.history()) {
    const Symbol underlying = Symbol::Parse(batch.underlying()).value_or(Symbol());
    std::vector<DailyRecord>& days = setup.history[underlying];
    for (const v1::Event& day : batch.events())
      days.push_back(std::get<DailyRecord>(Decode(day, underlying).value().body));
  }
  std::vector<RateCurve> curves;
  for (const v1::ParCurve& stored : message.rates()) {
    std::vector<ParYield> yields(stored.days_size());
    for (int i = 0; i < stored.days_size(); ++i)
      yields[i] = {static_cast<int>(stored.days(i)), stored.yields(i)};
    curves.emplace_back(Date{Days(stored.date())}, std::move(yields));
  }
  if (!curves.empty()) setup.rates = std::make_shared<const RateHistory>(std::move(curves));
  return setup;
}

}  // namespace volmon
