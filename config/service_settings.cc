#include "config/service_settings.h"

#include <set>

#include "base/error.h"
#include "base/text.h"
#include "bus/endpoint.h"
#include "config/notation.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

Notation<std::set<Symbol>> AsSymbolSet() {
  const auto read = [](Text text) {
    std::set<Symbol> symbols;
    for (const std::string& name : ListValue(text)) symbols.emplace(name);
    return symbols;
  };
  return {.read = read, .write = SymbolsText<std::set<Symbol>>};
}

void SetAllowed(Target to, Text value) {
  std::vector<std::string>& allowed = to.settings.bus.keys.allowed;
  allowed = ListValue(value);
  for (std::string& path : allowed) path = to.PathOf(path);
}

std::string AllowedText(Target of) { return ListText(of.settings.bus.keys.allowed); }

void SetPublishers(Target to, Text value) {
  to.settings.bus.keys.publishers.clear();
  for (const std::string& item : ListValue(value)) {
    const std::size_t equals = item.find('=');
    if (equals == std::string::npos) throw Error("'{}' is not ENDPOINT=FILE", Printable(item));
    to.settings.bus.keys.publishers[Endpoint(Trim(Text{item}.substr(0, equals))).str()] =
        to.PathOf(Trim(Text{item}.substr(equals + 1)));
  }
}

std::string PublishersText(Target of) {
  std::vector<std::string> items;
  items.reserve(of.settings.bus.keys.publishers.size());
  for (const auto& [endpoint, path] : of.settings.bus.keys.publishers)
    items.push_back(fmt::format("{}={}", endpoint, path));
  return ListText(items);
}

}  // namespace

// clang-format off
std::vector<SettingInfo> ServiceSettings() {
  return {
    Setting("engine.model_cadence", "How often, in event time, fits and kernels may run",
        [](Target to) -> auto& { return to.settings.engine.model_cadence; }, AsDuration(1ms)),
    Setting("engine.stale_after", "Trading time without quotes or prices after which readings are stale",
        [](Target to) -> auto& { return to.settings.engine.stale_after; }, AsDuration(1s)),
    Setting("engine.underlyings", "The only underlyings that a live engine takes; with none, all",
        [](Target to) -> auto& { return to.settings.intake.underlyings; }, AsSymbolSet()),
    Setting("engine.max_ahead", "How far a live event may be ahead of the wall clock",
        [](Target to) -> auto& { return to.settings.intake.max_ahead; }, AsDuration()),
    Setting("engine.conflate_after", "The lag beyond which, if it keeps growing, live quotes are conflated",
        [](Target to) -> auto& { return to.settings.intake.conflate_after; }, AsDuration(1ms)),

    Setting("journal.keep", "The age at which a segment of the journal is removed",
        [](Target to) -> auto& { return to.settings.journal.keep; }, AsDuration(1s)),
    Setting("journal.max_mb", "Megabytes of journal beyond which the oldest segments are removed",
        [](Target to) -> auto& { return to.settings.journal.max_bytes; }, AsMegabytes(1 << 30)),
    Setting("journal.segment_mb", "Megabytes of journal between checkpoints",
        [](Target to) -> auto& { return to.settings.journal.segment_bytes; }, AsMegabytes(1024)),

    Setting("bus.buffer_mb", "Megabytes of its stream that a publisher keeps to send again",
        [](Target to) -> auto& { return to.settings.bus.buffer_bytes; }, AsMegabytes(65'536)),
    Setting("bus.queue_length", "Messages that ZeroMQ queues for each peer",
        [](Target to) -> auto& { return to.settings.bus.queue_length; }, AsInteger(1, 1'000'000)),
    Setting("bus.allow_remote", "Allow binding beyond loopback, with no encryption or login",
        [](Target to) -> auto& { return to.settings.bus.allow_remote; }, AsBool()),
    PathSetting("bus.key", "This process's .secret file, from `volmon keygen`",
        [](Target to) -> auto& { return to.settings.bus.keys.secret; }),
    {.key = "bus.allowed", .meaning = "The .public files of those who may subscribe; with any, it encrypts",
     .apply = SetAllowed, .print = AllowedText},
    {.key = "bus.publishers", .meaning = "ENDPOINT=FILE for each publisher that encrypts, with its .public file",
     .apply = SetPublishers, .print = PublishersText},

    Setting("simulator.seed", "The same seed gives the same market",
        [](Target to) -> auto& { return to.settings.simulator.seed; },
        AsInteger<std::uint64_t>(0, 1'000'000'000'000)),
    Setting("simulator.underlying", "The simulated underlying's name",
        [](Target to) -> auto& { return to.settings.simulator.underlying; }, AsSymbol()),
    Setting("simulator.start", "The first simulated day",
        [](Target to) -> auto& { return to.settings.simulator.start; }, AsDate()),
    Setting("simulator.history_days", "Days of simulated past",
        [](Target to) -> auto& { return to.settings.simulator.history_days; }, AsInteger(0, 10'000)),
    Setting("simulator.quote_interval", "Simulated time between updates of the chain",
        [](Target to) -> auto& { return to.settings.simulator.quote_interval; }, AsDuration(1s)),
    Setting("simulator.shock_after", "Simulated time until a 3% fall and a panic; 0s for none",
        [](Target to) -> auto& { return to.settings.simulator.shock_after; }, AsDuration()),
  };
}
// clang-format on

}  // namespace volmon
