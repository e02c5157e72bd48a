#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

#include "feeds/venues/deribit/coin_chain.h"

namespace volmon {

// Turns Deribit's messages about one coin into events. Each function throws nlohmann's exception
// for data of another shape.
class CoinMarket {
 public:
  using Json = nlohmann::json;
  using Sink = std::function<void(const Event&)>;

  // The whole chain is given out this often, so that a quiet expiry stays fresh and an engine that
  // joins late gets it all.
  static constexpr Duration kSnapshotPeriod = 1min;

  CoinMarket(const Symbol& coin, Sink sink) : coin_(coin), sink_(std::move(sink)) {}

  // Prepares for a new connection. Quotes are held back until OnSummary.
  void ForgetOptions();

  // Each returns whether that is news. What is not a plain option on this coin is none.
  bool List(const std::string& instrument);
  bool Delist(const std::string& instrument);

  void OnQuote(const Json& data);
  void OnTrades(const Json& data);
  void OnPriceIndex(const Json& data);
  void OnVolatilityIndex(const Json& data);
  void OnCandles(const Json& result);

  // Fills in the options that have had no quote, and gives out the chain. It may be null.
  void OnSummary(const Json& result);

  const Symbol& coin() const { return coin_; }
  bool has_history() const { return has_history_; }

 private:
  void Advance(const Json& timestamp);
  void Update(const std::string& instrument, const Json& bid, const Json& ask);
  void GiveOutWhatIsDue();
  void Emit(const Event::Body& body) const;

  Symbol coin_;
  Sink sink_;
  std::optional<Time> clock_;  // Channels are not in order with each other, so the latest of any.
  std::map<std::string, Quote> options_;
  CoinChain chain_;
  std::optional<Time> next_snapshot_;  // Nothing until the chain is whole.
  std::int64_t last_trade_ = 0;
  std::vector<DailyRecord> history_;  // Not yet given out.
  bool has_history_ = false;
};

}  // namespace volmon
