#include <algorithm>

#include <spdlog/spdlog.h>

#include "base/drop_counter.h"
#include "base/error.h"
#include "base/text.h"
#include "bus/zmq/log.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/input_flags.h"
#include "config/configuration.h"
#include "config/values.h"
#include "monitor/views/json.h"
#include "proto/codec/event_codec.h"
#include "proto/codec/reading_codec.h"
#include "proto/codec/topics.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

struct TailArguments {
  std::string connect;
  std::vector<std::string> topics;
  std::optional<std::int64_t> count;
  bool detail = false;
  Configuration configuration;
};

// "index" and "index/spx" as the prefixes "index/" and "index/SPX/".
std::string PrefixOf(std::string_view topic) {
  if (topic.ends_with('/')) topic.remove_suffix(1);
  const std::size_t slash = topic.find('/');
  const std::string_view family = topic.substr(0, slash);
  std::vector<std::string> families{std::string(kMarketFamily)};
  for (const FamilyInfo& info : AllFamilies()) families.emplace_back(info.name);
  if (std::ranges::find(families, family) == families.end()) {
    throw UsageError("unknown topic '{}': did you mean '{}'?", Printable(topic),
                     Nearest(family, families));
  }
  return slash == std::string_view::npos ? std::string(family) + '/'
                                         : Topic(family, Symbol(topic.substr(slash + 1)));
}

void RunTail(const TailArguments& arguments) {
  std::vector<std::string> prefixes(arguments.topics.size());
  std::ranges::transform(arguments.topics, prefixes.begin(), PrefixOf);
  const auto is_wanted = [&](const std::string& topic) {
    return prefixes.empty() || std::ranges::any_of(prefixes, [&](const std::string& p) {
             return topic.starts_with(p);
           });
  };

  EventLoop loop;
  loop.StopOnSignal();
  std::int64_t printed = 0;
  const auto print = [&](const std::string& line) {
    if (printed == arguments.count) return;
    PrintLine(line);
    ++printed;
    if (printed == arguments.count) loop.Stop();
  };
  const auto on_message = [&](const v1::Envelope& envelope) {
    if (const auto reading = Decode(envelope.reading()); reading && is_wanted(TopicOf(*reading))) {
      print(ReadingJson(*reading, arguments.detail));
    }
    const std::optional<Symbol> underlying = Symbol::Parse(envelope.events().underlying());
    if (underlying && is_wanted(Topic(kMarketFamily, *underlying))) {
      for (const v1::Event& message : envelope.events().events()) {
        const std::optional<Event> event = Decode(message, *underlying);
        if (event && FaultOf(*event) == nullptr) print(EventJson(*event));
      }
    }
    FlushOutput();
  };
  const auto on_gap = [](std::uint64_t missed) {
    spdlog::warn("fell behind, and missed {}", Counted(missed, "message"));
  };
  const auto on_run = [&] { spdlog::info("reading from {}", Printable(arguments.connect)); };
  // Health comes five times a second, so it is printed only when asked for.
  const auto on_heartbeat = [&](const v1::Heartbeat& heartbeat) {
    const std::optional<Reading> health = Decode(heartbeat.health());
    if (!health || prefixes.empty() || !is_wanted(TopicOf(*health))) return;
    print(ReadingJson(*health, true));
    FlushOutput();
  };
  DropCounter dropped;
  const Endpoint publisher(arguments.connect);
  Subscriber subscriber(loop, publisher, Role::kObserver, arguments.configuration.Load().bus,
                        {on_message, on_gap, on_run, on_heartbeat,
                         [&](std::string_view what) { dropped.Count(what); }});
  WarnIfNotFound(subscriber, publisher);
  loop.Run();
}

}  // namespace

void AddTail(Command& root) {
  Command command = root.Add("tail", "Print an engine's or a feed's stream as lines of JSON",
                             "volmon tail --connect tcp://127.0.0.1:5552 index premium/SPX");
  TailArguments& arguments = command.Runs(RunTail);
  command.Option("--connect ENDPOINT", "The engine or feed to read", arguments.connect,
                 Need::kRequired);
  command.List("TOPIC", "FAMILY or FAMILY/UNDERLYING (default all but health)", arguments.topics);
  command.Option("--count N", "End after this many lines", [&](const std::string& text) {
    arguments.count = IntegerValue(text, 1, 1'000'000'000'000);
  });
  command.Flag("--detail", "Include curves, such as densities, and tables, such as expiries",
               arguments.detail);
  DeclareSettingFlags(command, arguments.configuration);
}

}  // namespace volmon
