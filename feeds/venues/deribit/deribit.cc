#include "feeds/venues/deribit/deribit.h"

#include <algorithm>
#include <list>
#include <set>
#include <utility>

#include <spdlog/spdlog.h>

#include "base/text.h"
#include "feeds/venues/deribit/candles.h"
#include "feeds/venues/deribit/coin_market.h"
#include "feeds/venues/deribit/rpc.h"

namespace volmon {
namespace {

using Json = nlohmann::json;
using Channels = std::vector<std::string>;

constexpr std::size_t kChannelsPerCall = 250;

// A new expiry's options are listed one by one, and are subscribed to together.
constexpr Duration kGatherListings = 500ms;

// "started" is the older word for "open".
bool IsTradable(const Json& state) { return state == "open" || state == "started"; }

// Other states, such as the daily "settlement", pass, and the quotes go on.
bool HasEnded(const Json& state) {
  return state == "delivered" || state == "archivized" || state == "inactive" ||
         state == "closed" || state == "terminated";
}

class Deribit : public Venue {
 public:
  Deribit(EventLoop& loop, const VenueOptions& options)
      : loop_(loop), options_(options), listings_(loop) {
    for (const Symbol& coin : options.deribit.coins)
      markets_.emplace_back(coin, [this](const Event& event) { listener_.on_event(event); });
  }

  void Connect(Listener listener) override {
    listener_ = std::move(listener);
    listings_.Cancel();
    changes_.clear();
    readers_.clear();
    coins_to_come_ = markets_.size();
    rpc_.emplace(loop_, options_,
                 DeribitRpc::Handlers{[this](const std::string& channel, const Json& data) {
                                        OnNotice(channel, data);
                                      },
                                      listener_.on_failure});
    for (CoinMarket& market : markets_) Start(market);
  }

 private:
  // Listings are followed before the list is asked for, so that none falls between the two.
  void Start(CoinMarket& market) {
    market.ForgetOptions();
    const std::string coin = market.coin().str();
    const std::string trades = fmt::format("trades.{}-PERPETUAL.100ms", coin);
    const std::string index = Lowercase(coin) + "_usd";
    Channels channels;
    const auto read = [&](const std::string& channel, std::function<void(const Json&)> reader) {
      channels.push_back(channel);
      readers_[channel] = std::move(reader);
    };
    read(trades, [&](const Json& data) { market.OnTrades(data); });
    read("deribit_price_index." + index, [&](const Json& data) { market.OnPriceIndex(data); });
    read("deribit_volatility_index." + index,
         [&](const Json& data) { market.OnVolatilityIndex(data); });
    read("instrument.state.option." + coin, [&](const Json& data) { OnState(market, data); });
    Subscribe(channels, trades);
    if (!market.has_history() && options_.deribit.history_days > 0) AskForHistory(market);
    rpc_->Send({"public/get_instruments",
                {{"currency", coin}, {"kind", "option"}},
                [&](const Json& result) { OnInstruments(market, result); }});
  }

  void AskForHistory(CoinMarket& market) {
    const Duration now = std::chrono::system_clock::now().time_since_epoch();
    rpc_->Send({"public/get_tradingview_chart_data",
                {{"instrument_name", market.coin().str() + "-PERPETUAL"},
                 {"start_timestamp", (now - Days(options_.deribit.history_days + 1)) / 1ms},
                 {"end_timestamp", now / 1ms},
                 {"resolution", std::to_string(kCandleLength / 1min)}},
                [&](const Json& result) { market.OnCandles(result); },
                true});
  }

  void OnInstruments(CoinMarket& market, const Json& instruments) {
    Channels channels;
    for (const Json& instrument : instruments) {
      const std::string name = instrument.at("instrument_name");
      if (IsTradable(instrument.value("state", "open")) && market.List(name))
        channels.push_back("quote." + name);
    }
    if (channels.empty()) {
      rpc_->Fail({fmt::format("it lists no options that are priced in {}", market.coin().view()),
                  VenueFailure::Kind::kSuspect});
      return;
    }
    Subscribe(channels);
    // The specification does not promise a first quote on subscribing.
    rpc_->Send({"public/get_book_summary_by_currency",
                {{"currency", market.coin().view()}, {"kind", "option"}},
                [&](const Json& result) {
                  market.OnSummary(result);
                  --coins_to_come_;
                  if (coins_to_come_ == 0) listener_.on_up();
                },
                true});
  }

  // A channel that Deribit does not know is merely missing from its answer.
  void Subscribe(const Channels& channels, const std::string& essential = "") {
    for (const Channels& asked : InCalls(channels)) {
      rpc_->Send(
          {"public/subscribe", {{"channels", asked}}, [this, asked, essential](const Json& result) {
             Channels missing = asked;
             std::erase_if(missing, [given = result.get<std::set<std::string>>()](
                                        const std::string& name) { return given.contains(name); });
             if (std::ranges::count(missing, essential) > 0) {
               rpc_->Fail({"it has no channel " + essential, VenueFailure::Kind::kSuspect});
               return;
             }
             if (!missing.empty())
               spdlog::warn("Deribit: going on without {}, such as {}",
                            Counted(missing.size(), "channel"), Printable(missing.front()));
           }});
    }
  }

  static std::vector<Channels> InCalls(const Channels& channels) {
    std::vector<Channels> calls((channels.size() + kChannelsPerCall - 1) / kChannelsPerCall);
    for (std::size_t i = 0; i < channels.size(); ++i)
      calls[i / kChannelsPerCall].push_back(channels[i]);
    return calls;
  }

  void OnState(CoinMarket& market, const Json& data) {
    const std::string name = data.at("instrument_name");
    const bool is_listed = IsTradable(data.at("state")) && market.List(name);
    if (!is_listed && !(HasEnded(data["state"]) && market.Delist(name))) return;
    if (changes_.empty()) listings_.After(kGatherListings, [this] { FollowListings(); });
    changes_["quote." + name] = is_listed;
  }

  void FollowListings() {
    Channels listed;
    Channels ended;
    for (const auto& [channel, is_listed] : std::exchange(changes_, {})) {
      if (is_listed) {
        listed.push_back(channel);
      } else {
        ended.push_back(channel);
      }
    }
    Subscribe(listed);
    for (const Channels& channels : InCalls(ended))
      rpc_->Send({"public/unsubscribe", {{"channels", channels}}, {}, true});
  }

  void OnNotice(const std::string& channel, const Json& data) {
    if (const auto reader = readers_.find(channel); reader != readers_.end()) {
      reader->second(data);
      return;
    }
    for (CoinMarket& market : markets_) {
      if (channel.starts_with(fmt::format("quote.{}-", market.coin().view()))) market.OnQuote(data);
    }
  }

  EventLoop& loop_;
  VenueOptions options_;
  Listener listener_;
  std::list<CoinMarket> markets_;
  std::map<std::string, std::function<void(const Json&)>> readers_;  // By channel, but for quotes.
  std::map<std::string, bool> changes_;  // Whether each channel is wanted now.
  std::size_t coins_to_come_ = 0;
  Timer listings_;
  std::optional<DeribitRpc> rpc_;
};

}  // namespace

std::unique_ptr<Venue> MakeDeribit(EventLoop& loop, const VenueOptions& options) {
  return std::make_unique<Deribit>(loop, options);
}

}  // namespace volmon
