#include "tests/support/expect.h"
#include "tests/support/sample_day.h"
#include "tests/support/streams.h"

namespace volmon {
namespace {

using nlohmann::json;

json Get(const std::string& url, const std::string& path) {
  return json::parse(BodyOf(HttpGet(url, path)));
}

TEST(Monitor, KilledAgainAndAgainItLogsJustTheAlertsOfAReplay) {
  const SampleDay day;
  const std::string rules = day.folder.Write(
      "rules.toml",
      "[[rule]]\nname = 'up'\nmetric = 'rv.day'\npercent_change = '1m'\nabove = 0.2\n"
      "[[rule]]\nname = 'high'\nmetric = 'index.30d'\nabove = 30\n"
      "[[rule]]\nname = 'wobble'\nmetric = 'har.vol'\nchange = '1m'\nabove = 0\n");
  const auto expected = ByStream(Volmon({"replay", day.quotes, day.ticks, "--history", day.history,
                                         "--rules", rules, "--json"})
                                     .out,
                                 "alert");
  ASSERT_GT(expected.at("wobble").size(), 6U);

  const std::string quotes = FreeEndpoint();
  const Process engine(
      {"engine", "--connect", quotes, "--bind", kAnyPort, "--history", day.history});
  const std::vector<std::string> command{
      "monitor", "--connect",      engine.WordAfter("readings on "), "--rules", rules,
      "--state", day.folder.Path()};
  std::optional<Process> monitor(std::in_place, command);
  monitor->WordAfter("receiving readings from ");
  Process feed({"feed", "file", day.quotes, day.ticks, "--bind", quotes, "--speed", "600"});
  for (int kill = 0; kill < 3; ++kill) {
    monitor->WordAfter("SIM ");
    monitor.emplace(command);
  }
  monitor.reset();  // It is down for the rest of the day.
  ASSERT_EQ(feed.Wait(), 0);
  monitor.emplace(command);
  const auto logged = [&] { return ByStream(Slurp(day.folder.Path("alerts.jsonl")), "alert"); };
  WaitUntil([&] { return logged() == expected; });
  EXPECT_EQ(logged(), expected);
}

TEST(Monitor, ReloadsItsRulesOnAHangUpAndKeepsThemIfTheNewOnesAreBad) {
  const TempFolder folder;
  const auto rule = [](const std::string& name, const std::string& key) {
    return fmt::format("[[rule]]\nname = '{}'\nmetric = 'index.30d'\n{} = 1\n", name, key);
  };
  const Process feed({"feed", "sim", "--bind", kAnyPort});
  const Process engine({"engine", "--connect", feed.WordAfter("events on "), "--bind", kAnyPort});
  const Process monitor({"monitor", "--connect", engine.WordAfter("readings on "), "--rules",
                         folder.Write("rules.toml", rule("old", "above"))});
  const std::string url = monitor.WordAfter("serving ");
  EXPECT_EQ(monitor.WordAfter("WARNING   SIM "), "old:");

  folder.Write("rules.toml", rule("new", "abov"));
  monitor.Signal(SIGHUP);
  EXPECT_EQ(monitor.WordAfter("rules.toml, line "), "4:");
  EXPECT_TRUE(Get(url, "/api/v1/alerts").at(0)["resolved"].is_null());

  folder.Write("rules.toml", rule("new", "above"));
  monitor.Signal(SIGHUP);
  EXPECT_EQ(monitor.WordAfter("resolved  SIM "), "old:");
  EXPECT_EQ(monitor.WordAfter("SIM new: "), "index.30d");
}

TEST(Monitor, TellsOfASilentEngineByTheWallClock) {
  const TempFolder folder;
  const Process engine({"engine", "--connect", "ipc://" + folder.Path("feed"), "--bind", kAnyPort});
  const Process monitor(
      {"monitor", "--connect", engine.WordAfter("readings on "), "--rules",
       folder.Write("rules.toml",
                    "[[rule]]\nname = 'silent'\nmetric = 'engine.silence'\nabove = 1\n")});
  monitor.WordAfter("receiving readings from ");
  engine.Signal(SIGSTOP);
  EXPECT_EQ(monitor.WordAfter("WARNING   ENGINE "), "silent:");
  engine.Signal(SIGCONT);
  EXPECT_EQ(monitor.WordAfter("resolved  ENGINE "), "silent:");
}

TEST(Monitor, TellsOfMessagesThatWereLostWhileItWasDown) {
  const TempFolder folder;
  const std::string quotes = FreeEndpoint();
  const Process engine(
      {"engine", "--connect", quotes, "--bind", kAnyPort, "--set", "bus.buffer_mb=1"});
  const std::vector<std::string> command{"monitor", "--connect", engine.WordAfter("readings on "),
                                         "--state", folder.Path()};
  Process first(command);
  first.WordAfter("receiving readings from ");
  first.Signal(SIGTERM);
  ASSERT_EQ(first.Wait(), 0);
  ASSERT_EQ(Volmon({"feed", "sim", "--bind", quotes, "--speed", "max", "--for", "5m"}).status, 0);
  EXPECT_EQ(Process(command).WordAfter("ENGINE stream-gap: "), "stream.lost");
}

TEST(Monitor, ServesItsRoutesAndPromtoolAcceptsItsMetrics) {
  const TempFolder folder;
  const Process demo(
      {"demo", "--speed", "300", "--rules",
       folder.Write("rules.toml",
                    "[[rule]]\nname = \"a\\\"b\\\\c\\n\"\nmetric = 'index.30d'\nabove = 1\n")});
  const std::string url = demo.WordAfter("Monitor ");
  ASSERT_TRUE(WaitUntil([&] { return Get(url, "/api/v1/history")["time"].size() > 3; }));

  const json past = Get(
      url,
      "/api/v1/"
      "history?underlying=sim&metrics=index.30d,har.vol&from=2026-01-05&to=2026-01-05T14:32:00Z");
  EXPECT_EQ(past["time"], json({"2026-01-05T14:31:00Z", "2026-01-05T14:32:00Z"}));
  EXPECT_EQ(past["values"].size(), 2U);
  EXPECT_TRUE(
      Contains(HttpGet(url, "/api/v1/history?metrics=index.30"), "did you mean 'index.30d'"));
  EXPECT_TRUE(Contains(HttpGet(url, "/api/v1/curves?underlying=RUT"), " 400 "));
  EXPECT_GT(Get(url, "/api/v1/curves")["curves"]["iv.expiry.bid"]["y"].size(), 10U);
  EXPECT_TRUE(Contains(HttpGet(url, "/"), "Content-Security-Policy: default-src 'none'"));
  EXPECT_TRUE(BodyOf(HttpSend(url, "GET /", "Accept: text/plain\r\n")).starts_with("SIM at "));

  const std::string alert =
      "/api/v1/alerts/" + Get(url, "/api/v1/alerts").at(0)["id"].get<std::string>();
  EXPECT_TRUE(Contains(HttpGet(url, alert + "/acknowledge"), " 405 "));
  EXPECT_TRUE(Contains(
      HttpSend(url, "POST " + alert + "/acknowledge", "Origin: http://example.com\r\n"), " 403 "));
  EXPECT_TRUE(Contains(HttpSend(url, "POST " + alert + "/silence?for=1h", ""), " 200 "));
  EXPECT_EQ(Get(url, "/api/v1/alerts").at(0)["acknowledged"], false);
  EXPECT_TRUE(Get(url, "/api/v1/alerts").at(0)["silenced_until"].is_string());

  const std::string metrics = BodyOf(HttpGet(url, "/metrics"));
  EXPECT_TRUE(Contains(metrics, "volmon_alert_firing{rule="));
  const Finished promtool = Volmon({VOLMON_TOOLS "/promtool", "check", "metrics"}, metrics);
  EXPECT_EQ(promtool.status, 0) << promtool.err;
}

TEST(Report, ItsTablesAreThoseOfSelectAndUsersTextStaysText) {
  const SampleDay day;
  const std::string rules = day.folder.Write(
      "rules.toml", "[[rule]]\nname = '=cmd|\"x\",</script>'\nmetric = 'index.30d'\nabove = 30\n");
  const auto replay = [&](const std::vector<std::string>& more) {
    std::vector<std::string> arguments{"replay",    day.quotes, day.ticks, "--history",
                                       day.history, "--rules",  rules};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return Volmon(arguments);
  };
  ASSERT_EQ(replay({"--out", day.folder.Path("out")}).status, 0);
  ASSERT_EQ(replay({"--out", day.folder.Path("out")}).status, 0);
  for (const char* name : {"index", "realized", "kernel"}) {
    const std::string table = Slurp(day.folder.Path(fmt::format("out/{}.csv", name)));
    const std::string metrics = Split(table).at(0).substr(std::string("time,underlying,").size());
    EXPECT_TRUE(table == replay({"--select", metrics, "--every", "1m"}).out) << name;
  }
  EXPECT_TRUE(Contains(Slurp(day.folder.Path("out/alerts.csv")),
                       R"(,SIM,"'=cmd|""x"",</script>",firing,)"));
  EXPECT_FALSE(Contains(Slurp(day.folder.Path("out/report.html")), ",</script>"));

  const std::string own = day.folder.Write("index.csv", "date,close\n");
  EXPECT_TRUE(Contains(replay({"--out", day.folder.Path()}).err,
                       "index.csv is not from an earlier report"));
  EXPECT_EQ(Slurp(own), "date,close\n");
}

// Written by release 0.1.0 from the engine's fixture, with a webhook that was down. Every later
// release must open it.
TEST(StoredFormats, TheFirstReleasesMonitorDatabaseOpensWhole) {
  const TempFolder folder;
  std::filesystem::copy(VOLMON_SOURCE "/tests/fixtures/monitor-1", folder.Path());
  const Process monitor({"monitor", "--connect", "ipc://" + folder.Path("engine"), "--state",
                         folder.Path(), "--rules", folder.Path("rules.toml")});
  const std::string url = monitor.WordAfter("serving ");
  EXPECT_NEAR(Get(url, "/api/v1/latest")["SIM"]["index.30d"], 22.1316366, 1e-6);
  EXPECT_EQ(Get(url, "/api/v1/history?metrics=index.30d")["time"].size(), 24U);
  const json alerts = Get(url, "/api/v1/alerts");
  ASSERT_EQ(alerts.size(), 2U);
  EXPECT_TRUE(alerts[0]["resolved"].is_null() && alerts[0]["acknowledged"]);
  EXPECT_TRUE(alerts[1]["resolved"].is_string());
  EXPECT_EQ(monitor.out(), "");
}

}  // namespace
}  // namespace volmon
