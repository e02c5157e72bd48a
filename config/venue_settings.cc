#include "config/venue_settings.h"

#include <array>
#include <set>

#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"
#include "config/values.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

DatabentoOptions& Databento(Target to) { return to.settings.venue.databento; }
DeribitOptions& Deribit(Target to) { return to.settings.venue.deribit; }

Url GatewayValue(Text value) {
  const Endpoint address(value);
  if (address.port().value_or(0) == 0) throw Error("it takes HOST:PORT");
  return {address.str(), "tcp"};
}

// As symbols, they cannot hold what would end a field or a line of the gateway's protocol.
std::string ParentsValue(Text value) {
  std::set<std::string> parents;
  for (const std::string& item : ListValue(value)) parents.insert(Symbol(item).str());
  if (parents.size() > 500) throw Error("it takes up to 500 symbols");
  return fmt::format("{}", fmt::join(parents, ","));
}

void SetCoins(Target to, Text value) {
  std::set<Symbol> coins;
  for (const std::string& item : ListValue(value)) coins.emplace(item);
  if (coins.empty()) throw Error("name at least one coin");
  Deribit(to).coins.assign(coins.begin(), coins.end());
}

// clang-format off
constexpr auto kVenueSettings = std::to_array<SettingInfo>({
    {"venue.silence", "25s", "How long a live venue may say nothing before the link counts as dead",
     [](Target to, Text v) { to.settings.venue.silence = DurationValue(v, 100ms); }},
    {"venue.first_wait", "1s", "The wait before connecting again, which doubles up to 64 times this",
     [](Target to, Text v) { to.settings.venue.first_wait = std::min<Duration>(DurationValue(v, 1ms), 1h); }},
    {"databento.options", "SPX.OPT, SPXW.OPT", "Parent symbols of the options to take from OPRA; none leaves it out",
     [](Target to, Text v) { Databento(to).options = ParentsValue(v); }},
    {"databento.futures", "ES.FUT", "Parent symbols of the futures to take from CME; none leaves it out",
     [](Target to, Text v) { Databento(to).futures = ParentsValue(v); }},
    {"databento.schema", "cbbo-1s", "The options' top of book: cbbo-1s, cbbo-1m, or cmbp-1 for every change",
     [](Target to, Text v) { ChoiceValue(v, {"cbbo-1s", "cbbo-1m", "cmbp-1"}); Databento(to).schema = Lowercase(v); }},
    {"databento.warm_up", "5m", "How much of the options' past is replayed at the start, to fill the book",
     [](Target to, Text v) { Databento(to).warm_up = DurationValue(v); }},
    {"databento.options_address", "opra-pillar.lsg.databento.com:13000", "The gateway for OPRA",
     [](Target to, Text v) { Databento(to).options_url = GatewayValue(v); }},
    {"databento.futures_address", "glbx-mdp3.lsg.databento.com:13000", "The gateway for CME",
     [](Target to, Text v) { Databento(to).futures_url = GatewayValue(v); }},
    {"deribit.coins", "BTC, ETH", "The coins to take, whose options must be priced in coin", SetCoins},
    {"deribit.history_days", "90", "Days of the perpetual's past to fetch for the forecast",
     [](Target to, Text v) { Deribit(to).history_days = static_cast<int>(IntegerValue(v, 0, 100)); }},
    {"deribit.address", "wss://www.deribit.com/ws/api/v2", "Its WebSocket",
     [](Target to, Text v) { Deribit(to).url = Url(v, "ws"); }},
});
// clang-format on

}  // namespace

std::span<const SettingInfo> VenueSettings() { return kVenueSettings; }

}  // namespace volmon
