#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "base/drop_counter.h"
#include "bus/zmq/log.h"
#include "monitor/store/database.h"
#include "proto/readings/reading.h"

namespace volmon {

// A monitor's hold on one engine. It keeps its place in the stream in the database, so that after a
// restart it fetches the readings that came meanwhile.
class EngineLink {
 public:
  // `name` stands for the engine where an underlying's would. The database must outlive it.
  EngineLink(EventLoop& loop, Database& database, const Endpoint& engine, const Symbol& name,
             const BusOptions& bus, ReadingSink on_reading);

  // What the engine last said of itself, and what only its subscriber can know.
  Reading Health(Time now) const;

  void Save();

  const std::string& address() const { return address_; }

 private:
  Subscriber::Handlers Handlers();
  std::optional<std::uint64_t> Join(std::uint64_t run_id);
  void OnMessage(const v1::Envelope& envelope);
  void OnHeartbeat(const v1::Heartbeat& heartbeat);

  Database& database_;
  std::string address_;
  ReadingSink on_reading_;
  Reading health_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::uint64_t run_id_ = 0;
  std::uint64_t sequence_ = 0;
  std::int64_t missed_by_engine_ = 0;  // The count for the engine's present run.
  std::int64_t lost_ = 0;
  DropCounter dropped_;
  Subscriber subscriber_;
};

}  // namespace volmon
