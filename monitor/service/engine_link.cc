#include "monitor/service/engine_link.h"

#include <algorithm>
#include <utility>

#include <spdlog/spdlog.h>

#include "base/text.h"
#include "proto/codec/reading_codec.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

// Heartbeats come five times a second. An engine that has not been found yet gets this long too, so
// that a monitor's restart does not resolve the alert that it is silent.
constexpr Duration kLongSilence = 5s;

}  // namespace

EngineLink::EngineLink(EventLoop& loop, Database& database, const Endpoint& engine,
                       const Symbol& name, const BusOptions& bus, ReadingSink on_reading)
    : database_(database),
      address_(engine.str()),
      on_reading_(std::move(on_reading)),
      health_(Family::kHealth, name),
      subscriber_(loop, engine, Role::kObserver, bus, Handlers()) {
  WarnIfNotFound(subscriber_, engine);
  health_.SetAll({Status::kWarmingUp, "the engine has not been found yet"});
  database_.Query("SELECT run_id, sequence, missed, lost FROM engines WHERE address = ?",
                  {address_}, [&](const Database::Row& row) {
                    run_id_ = row.Integer(0);
                    sequence_ = row.Integer(1);
                    missed_by_engine_ = row.Integer(2);
                    lost_ = row.Integer(3);
                  });
}

Subscriber::Handlers EngineLink::Handlers() {
  const std::string shown = Printable(address_);
  return {.on_message = [this](const v1::Envelope& envelope) { OnMessage(envelope); },
          .on_gap =
              [this, shown](std::uint64_t missed) {
                lost_ += static_cast<std::int64_t>(missed);
                spdlog::warn("fell behind {} by {}: going on from its latest readings", shown,
                             Counted(missed, "message"));
              },
          .on_run = [shown] { spdlog::info("receiving readings from {}", shown); },
          .on_heartbeat = [this](const v1::Heartbeat& heartbeat) { OnHeartbeat(heartbeat); },
          .on_refusal = [this](std::string_view what) { dropped_.Count(what); },
          .consumed_of = [this](std::uint64_t run_id) { return Join(run_id); }};
}

// A monitor that has known this engine wants all that it has not had.
std::optional<std::uint64_t> EngineLink::Join(std::uint64_t run_id) {
  const std::uint64_t known = std::exchange(run_id_, run_id);
  if (known != run_id) {
    sequence_ = 0;
    missed_by_engine_ = 0;
  }
  return known != 0 ? std::optional(sequence_) : std::nullopt;
}

void EngineLink::OnMessage(const v1::Envelope& envelope) {
  sequence_ = envelope.sequence();
  if (envelope.has_events()) dropped_.Count("quotes: --connect takes an engine, not a feed");
  const std::optional<Reading> reading =
      envelope.has_reading() ? Decode(envelope.reading()) : std::nullopt;
  if (reading && reading->family != Family::kHealth) on_reading_(*reading);
}

void EngineLink::OnHeartbeat(const v1::Heartbeat& heartbeat) {
  const std::optional<Reading> health = Decode(heartbeat.health());
  if (!health || health->family != Family::kHealth) return;
  health_.values = health->values;
  health_.items = health->items;
  const auto missed =
      static_cast<std::int64_t>(std::clamp(health_[Metric::kEngineMissed].number, 0.0, 1e15));
  lost_ += std::max<std::int64_t>(missed - std::exchange(missed_by_engine_, missed), 0);
}

Reading EngineLink::Health(Time now) const {
  Reading health = health_;
  health.time = std::chrono::floor<std::chrono::milliseconds>(now);
  const std::optional<Duration> heard = subscriber_.Silence();
  const Duration silence = heard.value_or(std::chrono::steady_clock::now() - started_);
  if (heard && silence > kLongSilence) health.SetAll({Status::kStale, "the engine is silent"});
  if (heard || silence > kLongSilence)
    health.Set(Metric::kEngineSilence, Seconds(silence), Printable(address_));
  health.Set(Metric::kStreamLost, static_cast<double>(lost_));
  return health;
}

void EngineLink::Save() {
  database_.Run("REPLACE INTO engines VALUES (?, ?, ?, ?, ?)",
                {address_, static_cast<std::int64_t>(run_id_), static_cast<std::int64_t>(sequence_),
                 missed_by_engine_, lost_});
}

}  // namespace volmon
