#include <cstdlib>

#include <spdlog/spdlog.h>

#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/support/input_flags.h"
#include "cli/support/results.h"
#include "config/configuration.h"
#include "config/values.h"
#include "feeds/files/events_ahead.h"
#include "feeds/handler/feed_handler.h"
#include "feeds/simulator/simulator.h"
#include "feeds/venues/databento/databento.h"
#include "feeds/venues/deribit/deribit.h"
#include "feeds/venues/venue_feed.h"
#include "research/inputs/file_notes.h"

namespace volmon {
namespace {

struct FeedArguments {
  std::vector<std::string> inputs;
  std::string bind = "tcp://127.0.0.1:5550";
  std::optional<double> speed;
  std::optional<Duration> length;
  InputOptions input;
  Configuration configuration;
};

// Returns false if a signal ended it first.
bool Publish(EventSource& source, const Endpoint& bind, const BusOptions& bus,
             const FeedOptions& options, std::string_view what) {
  EventLoop loop;
  loop.StopOnSignal();
  bool is_done = false;
  const FeedHandler handler(loop, source, bind, bus, options, [&] {
    is_done = true;
    loop.Stop();
  });
  spdlog::info("publishing {} on {}{}", what, handler.endpoint().str(),
               options.waits ? ", no faster than an engine takes them" : "");
  loop.Run();
  return is_done;
}

void RunFile(const FeedArguments& arguments) {
  const Endpoint bind(arguments.bind);
  const Settings settings = arguments.configuration.Load();
  const auto files =
      OpenFiles(arguments.inputs, arguments.input, settings.engine.markets, ConsoleFeedback());
  EventsAhead events(*files);
  if (Publish(events, bind, settings.bus, {.speed = arguments.speed, .waits = true},
              "the files' events")) {
    NoteRowCounts(*files, ConsoleFeedback());
  } else {
    spdlog::warn("stopped before an engine held every event");
  }
}

void RunSimulator(const FeedArguments& arguments) {
  Settings settings = arguments.configuration.Load();
  settings.simulator.length = arguments.length;
  Simulator simulator(settings.simulator,
                      settings.engine.markets.Of(settings.simulator.underlying).calendar);
  // Like a venue, it runs whether or not anyone listens, unless it has no pace or has an end.
  const FeedOptions options{.speed = arguments.speed,
                            .waits = !arguments.speed || arguments.length,
                            .is_simulated = true};
  Publish(simulator, Endpoint(arguments.bind), settings.bus, options, "SIMULATED events");
}

template <typename Make>
void RunVenue(const FeedArguments& arguments, const std::string& name, Make make) {
  const Settings settings = arguments.configuration.Load();
  EventLoop loop;
  loop.StopOnSignal();
  const VenueFeed feed(loop, name, make(loop, settings), Endpoint(arguments.bind), settings.bus,
                       settings.venue);
  spdlog::info("publishing {}'s events on {}", name, feed.endpoint().str());
  loop.Run();
}

void RunDeribit(const FeedArguments& arguments) {
  RunVenue(arguments, "Deribit", [](EventLoop& loop, const Settings& settings) {
    return MakeDeribit(loop, settings.venue);
  });
}

void RunDatabento(const FeedArguments& arguments) {
  const char* key =
      std::getenv("DATABENTO_API_KEY");  // NOLINT(concurrency-mt-unsafe): no thread runs yet.
  RunVenue(arguments, "Databento", [key](EventLoop& loop, const Settings& settings) {
    return MakeDatabento(loop, settings.venue, settings.engine.markets,
                         std::string{Trim(key != nullptr ? key : "")});
  });
}

void DeclareBind(Command& command, FeedArguments& arguments) {
  command.Option("--bind ENDPOINT",
                 "Where to publish, with the next port up (default " + arguments.bind + ")",
                 arguments.bind);
}

void DeclareShared(Command& command, FeedArguments& arguments, const std::string& default_speed) {
  arguments.speed = SpeedValue(default_speed);
  DeclareBind(command, arguments);
  command.Option("--speed N|max", "A multiple of real time (default " + default_speed + ")",
                 [&](const std::string& text) { arguments.speed = SpeedValue(text); });
}

}  // namespace

void AddFeed(Command& root) {
  Command feed =
      root.Add("feed", "Publish quotes and ticks for an engine", "volmon feed sim --speed 60");

  Command file =
      feed.Add("file", "Publish files, merged by time; ends once an engine holds them all",
               "volmon feed file quotes.csv.gz --bind tcp://127.0.0.1:5550 --speed 60");
  FeedArguments& file_arguments = file.Runs(RunFile);
  file.List("INPUT", "Files, globs, folders, or - for standard input", file_arguments.inputs,
            Need::kRequired);
  DeclareShared(file, file_arguments, "max");
  DeclareInputFlags(file, file_arguments.input);
  DeclareSettingFlags(file, file_arguments.configuration);

  Command sim =
      feed.Add("sim", "Publish a seeded, simulated market",
               "volmon feed sim --bind tcp://127.0.0.1:5550 --speed 60 --set simulator.seed=7");
  FeedArguments& sim_arguments = sim.Runs(RunSimulator);
  DeclareShared(sim, sim_arguments, "1");
  sim.Option("--for TIME", "End after this much trading time, such as 30m",
             [&](const std::string& text) { sim_arguments.length = DurationValue(text, 1s); });
  DeclareSettingFlags(sim, sim_arguments.configuration);

  for (auto [venue, run] :
       {std::pair(
            feed.Add("deribit", "Publish BTC and ETH live from Deribit, which needs no account",
                     "volmon feed deribit --bind tcp://127.0.0.1:5550"),
            &RunDeribit),
        std::pair(
            feed.Add("databento", "Publish SPX options and ES futures live from Databento",
                     "DATABENTO_API_KEY=db-... volmon feed databento --bind tcp://127.0.0.1:5550"),
            &RunDatabento)}) {
    FeedArguments& arguments = venue.Runs(run);
    DeclareBind(venue, arguments);
    DeclareSettingFlags(venue, arguments.configuration);
  }
}

}  // namespace volmon
