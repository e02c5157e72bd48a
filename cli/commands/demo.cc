#include <exception>
#include <optional>
#include <thread>

#include <spdlog/spdlog.h>

#include "base/error.h"
#include "cli/commands/commands.h"
#include "cli/support/demo_screen.h"
#include "cli/support/input_flags.h"
#include "config/configuration.h"
#include "config/values.h"
#include "engine/service/engine_service.h"
#include "feeds/handler/feed_handler.h"
#include "feeds/simulator/simulator.h"
#include "feeds/venues/deribit/deribit.h"
#include "feeds/venues/venue_feed.h"
#include "monitor/service/monitor_service.h"

namespace volmon {
namespace {

constexpr std::string_view kAnyPort = "127.0.0.1:*";

constexpr double kDemoSpeed = 60;  // A minute of the market passes each second.

struct DemoArguments {
  Endpoint http{kAnyPort};
  std::optional<double> speed;
  bool is_live = false;
  Configuration configuration;
};

// Runs a loop on a thread for as long as it lives. A failure there ends `main_loop` with it.
class Background {
 public:
  Background(EventLoop& loop, EventLoop& main_loop)
      : loop_(loop), thread_([&loop, &main_loop] {
          try {
            loop.Run();
          } catch (...) {
            main_loop.Post(
                [failure = std::current_exception()] { std::rethrow_exception(failure); });
          }
        }) {}
  ~Background() { loop_.Stop(); }

 private:
  EventLoop& loop_;
  std::jthread thread_;
};

void RunDemo(const DemoArguments& arguments) {
  if (arguments.is_live && arguments.speed)
    throw UsageError("--speed is for the simulation, not for --venue");
  const double speed = arguments.speed.value_or(kDemoSpeed);
  spdlog::set_level(arguments.is_live ? spdlog::level::warn : spdlog::level::err);
  Settings settings = arguments.configuration.Load();
  settings.bus.keys = {};  // Its services meet on loopback ports that no setting can name.
  const Markets& markets = settings.engine.markets;
  EventLoop feed_loop;
  EventLoop engine_loop;
  EventLoop monitor_loop;
  monitor_loop.StopOnSignal();

  std::optional<Simulator> simulator;
  std::optional<FeedHandler> simulated;
  std::optional<VenueFeed> live;
  if (arguments.is_live) {
    live.emplace(feed_loop, "Deribit", MakeDeribit(feed_loop, settings.venue), Endpoint(kAnyPort),
                 settings.bus, settings.venue);
  } else {
    simulator.emplace(settings.simulator, markets.Of(settings.simulator.underlying).calendar);
    simulated.emplace(feed_loop, *simulator, Endpoint(kAnyPort), settings.bus,
                      FeedOptions{.speed = speed, .waits = true, .is_simulated = true}, [] {});
  }
  const Endpoint feed = live ? live->endpoint() : simulated->endpoint();
  const EngineService engine(engine_loop,
                             {.feeds = {feed},
                              .bind = Endpoint(kAnyPort),
                              .bus = settings.bus,
                              .engine = {.setup = SetupOf(settings), .configure = OptionsOf}});
  std::optional<DemoScreen> screen;
  MonitorOptions options = arguments.configuration.LoadMonitor(settings);
  options.engines = {engine.endpoint()};
  options.http = arguments.http;
  options.delivery = {};  // Nobody should be woken by a demo.
  const MonitorService monitor(monitor_loop, options, {},
                               [&](const Alert& alert) { screen->Add(alert); });
  screen.emplace(DemoScreen::Facts{arguments.is_live, speed, settings.simulator.shock_after,
                                   feed.str(), engine.endpoint().str(), monitor.url()},
                 markets);

  Timer redraw(monitor_loop);
  redraw.Every(screen->period(), [&] { screen->Draw(monitor.board()); });
  const Background feed_thread(feed_loop, monitor_loop);
  const Background engine_thread(engine_loop, monitor_loop);
  monitor_loop.Run();
}

}  // namespace

void AddDemo(Command& root) {
  Command command =
      root.Add("demo", "Watch a simulated market through a feed, an engine and a monitor",
               "volmon demo --http 127.0.0.1:8080");
  DemoArguments& arguments = command.Runs(RunDemo);
  command.Option("--http HOST:PORT", "Where the dashboard is served (default any free port)",
                 [&](const std::string& text) { arguments.http = Endpoint(text); });
  command.Option("--venue deribit", "Watch BTC and ETH live instead, which needs no account",
                 [&](const std::string& text) {
                   WordValue(text, {"deribit"});
                   arguments.is_live = true;
                 });
  command.Option("--speed N", "A multiple of real time (default 60)",
                 [&](const std::string& text) { arguments.speed = NumberValue(text, 0.001, 1e6); });
  DeclareSettingFlags(command, arguments.configuration);
  DeclareRulesFlag(command, arguments.configuration);
}

}  // namespace volmon
