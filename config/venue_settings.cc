#include "config/venue_settings.h"

#include <set>

#include <fmt/format.h>

#include "base/error.h"
#include "config/notation.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

constexpr Duration kLongestFirstWait = 1h;
constexpr std::size_t kMostParents = 500;

DatabentoOptions& Databento(Target to) { return to.settings.venue.databento; }
DeribitOptions& Deribit(Target to) { return to.settings.venue.deribit; }

Notation<Duration> AsFirstWait() {
  return {.read = [](Text text) { return std::min(DurationValue(text, 1ms), kLongestFirstWait); },
          .write = FormatDuration};
}

Notation<Url> AsGateway() {
  const auto read = [](Text text) {
    const Endpoint address(text);
    if (address.port().value_or(0) == 0) throw Error("it takes HOST:PORT");
    return Url(address.str(), "tcp");
  };
  return {.read = read, .write = &Url::Authority};
}

// Parents are read as symbols, so they cannot hold what would end a field or a line of the
// gateway's protocol.
Notation<std::string> AsParents() {
  const auto read = [](Text text) {
    std::set<std::string> parents;
    for (const std::string& item : ListValue(text)) parents.insert(Symbol(item).str());
    if (parents.size() > kMostParents) throw Error("it takes up to {} symbols", kMostParents);
    return fmt::format("{}", fmt::join(parents, ","));
  };
  return {.read = read,
          .write = [](const std::string& parents) { return ListText(ListValue(parents)); }};
}

Notation<std::string> AsSchema() {
  return {.read =
              [](Text text) {
                return std::string(WordValue(text, {"cbbo-1s", "cbbo-1m", "cmbp-1"}));
              },
          .write = [](const std::string& schema) { return schema; }};
}

Notation<std::vector<Symbol>> AsCoins() {
  const auto read = [](Text text) {
    std::set<Symbol> coins;
    for (const std::string& item : ListValue(text)) coins.emplace(item);
    if (coins.empty()) throw Error("name at least one coin");
    return std::vector<Symbol>(coins.begin(), coins.end());
  };
  return {.read = read, .write = SymbolsText<std::vector<Symbol>>};
}

}  // namespace

// clang-format off
std::vector<SettingInfo> VenueSettings() {
  return {
    Setting("venue.silence", "How long a live venue may say nothing before the link counts as dead",
        [](Target to) -> auto& { return to.settings.venue.silence; }, AsDuration(100ms)),
    Setting("venue.first_wait", "The wait before connecting again, which doubles up to 64 times this",
        [](Target to) -> auto& { return to.settings.venue.first_wait; }, AsFirstWait()),

    Setting("databento.options", "Parent symbols of the options to take from OPRA; none leaves it out",
        [](Target to) -> auto& { return Databento(to).options; }, AsParents()),
    Setting("databento.futures", "Parent symbols of the futures to take from CME; none leaves it out",
        [](Target to) -> auto& { return Databento(to).futures; }, AsParents()),
    Setting("databento.schema", "The options' top of book: cbbo-1s, cbbo-1m, or cmbp-1 for every change",
        [](Target to) -> auto& { return Databento(to).schema; }, AsSchema()),
    Setting("databento.warm_up", "How much of the options' past is replayed at the start, to fill the book",
        [](Target to) -> auto& { return Databento(to).warm_up; }, AsDuration()),
    Setting("databento.options_address", "The gateway for OPRA",
        [](Target to) -> auto& { return Databento(to).options_url; }, AsGateway()),
    Setting("databento.futures_address", "The gateway for CME",
        [](Target to) -> auto& { return Databento(to).futures_url; }, AsGateway()),

    Setting("deribit.coins", "The coins to take, whose options must be priced in coin",
        [](Target to) -> auto& { return Deribit(to).coins; }, AsCoins()),
    Setting("deribit.history_days", "Days of the perpetual's past to fetch for the forecast",
        [](Target to) -> auto& { return Deribit(to).history_days; }, AsInteger(0, 100)),
    Setting("deribit.address", "Its WebSocket",
        [](Target to) -> auto& { return Deribit(to).url; }, AsUrl("ws")),
  };
}
// clang-format on

}  // namespace volmon
