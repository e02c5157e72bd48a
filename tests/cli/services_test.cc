#include <algorithm>
#include <csignal>

#include <nlohmann/json.hpp>

#include "tests/support/expect.h"
#include "tests/support/process.h"
#include "tests/support/sample_day.h"
#include "tests/support/streams.h"

namespace volmon {
namespace {

void ExpectLiveEqualsReplay(const std::string& speed) {
  const SampleDay day;
  const Finished replay =
      Volmon({"replay", day.quotes, day.ticks, "--history", day.history, "--json"});
  ASSERT_EQ(replay.status, 0) << replay.err;
  ASSERT_GT(CountLines(replay.out, R"("state":"firing")"), 1);
  ASSERT_GT(CountLines(replay.out, R"("state":"resolved")"), 0);

  const std::string quotes = FreeEndpoint();
  Process engine({"engine", "--connect", quotes, "--bind", kAnyPort, "--history", day.history,
                  "--state", day.folder.Path("state")});
  const std::string readings = engine.WordAfter("readings on ");
  Process monitor({"monitor", "--connect", readings, "--state", day.folder.Path("state"), "--http",
                   "127.0.0.1:0"});
  monitor.WordAfter("receiving readings from ");
  Process tail({"tail", "--connect", readings, "--detail", "--count",
                std::to_string(CountLines(replay.out, R"("type":"reading")"))});
  tail.WordAfter("reading from ");
  const Finished feed =
      Volmon({"feed", "file", day.quotes, day.ticks, "--bind", quotes, "--speed", speed});
  ASSERT_EQ(feed.status, 0) << feed.err;

  ASSERT_EQ(tail.Wait(), 0);
  EXPECT_TRUE(ByStream(tail.out(), "reading") == ByStream(replay.out, "reading"));
  const auto alerts = CountLines(replay.out, R"("type":"alert")");
  ASSERT_TRUE(WaitUntil([&] { return CountLines(monitor.out(), "SIM") >= alerts; }))
      << monitor.out();
  EXPECT_EQ(ByStream(Slurp(day.folder.Path("state/alerts.jsonl")), "alert"),
            ByStream(replay.out, "alert"));

  const auto last_index =
      nlohmann::json::parse(ByStream(replay.out, "reading").at("index/SIM/").back());
  const std::string url = monitor.WordAfter("serving ");
  const std::string expected = "\"index.30d\":" + last_index["values"]["index.30d"].dump();
  EXPECT_TRUE(WaitUntil([&] { return Contains(HttpGet(url, "/api/v1/latest"), expected); }));
  for (Process* service : {&monitor, &engine}) {
    service->Signal(SIGTERM);
    EXPECT_EQ(service->Wait(), 0);
  }
}

TEST(ThreeProcesses, AtFullSpeedTheyGiveReplaysReadingsAndAlerts) { ExpectLiveEqualsReplay("max"); }
TEST(ThreeProcesses, PacedTheyGiveReplaysReadingsAndAlerts) { ExpectLiveEqualsReplay("1000"); }

TEST(Services, AQuietMarketAddsNoDelay) {
  const TempFolder folder;
  // At this speed the second tick is due in over a day.
  const std::string ticks =
      folder.Write("ticks.csv", "time,price\n2024-03-13 09:31,100\n2024-03-13 09:33,101\n");
  const Process feed({"feed", "file", ticks, "--bind", kAnyPort, "--speed", "0.001"});
  const Process engine({"engine", "--connect", feed.WordAfter("events on "), "--bind", kAnyPort});
  const Finished tail = Volmon(
      {"tail", "--connect", engine.WordAfter("readings on "), "--count", "1", "realized/spx"});
  EXPECT_TRUE(Contains(tail.out, R"("topic":"realized/SPX/","time":"2024-03-13T13:31:00Z")"));
}

TEST(Services, TheSimulatedFeedBringsItsOwnHistory) {
  Process feed({"feed", "sim", "--bind", kAnyPort, "--speed", "max", "--for", "10s"});
  const Process engine(
      {"engine", "--connect", feed.WordAfter("SIMULATED events on "), "--bind", kAnyPort});
  EXPECT_EQ(feed.Wait(), 0);
  const Finished tail =
      Volmon({"tail", "--connect", engine.WordAfter("readings on "), "--count", "1", "premium"});
  EXPECT_GT(nlohmann::json::parse(tail.out)["values"]["vrp.1m"], 0);
}

TEST(Services, TwoEnginesCannotShareAFolderOrAPort) {
  const TempFolder folder;
  const std::string feed = "ipc://" + folder.Path("feed");
  const Process first({"engine", "--connect", feed, "--bind", kAnyPort, "--state", folder.Path()});
  const std::string taken = first.WordAfter("readings on ");
  EXPECT_TRUE(Contains(
      Volmon({"engine", "--connect", feed, "--bind", kAnyPort, "--state", folder.Path()}).err,
      "another engine"));
  EXPECT_TRUE(Contains(Volmon({"engine", "--connect", feed, "--bind", taken}).err,
                       "cannot listen on " + taken));
}

TEST(Demo, ShowsEveryFamilyAndAShockAndEndsCleanly) {
  Process demo({"demo", "--set", "simulator.shock_after=90s"});
  const std::string url = demo.WordAfter("Monitor ");
  demo.WordAfter("index-high");
  EXPECT_TRUE(Contains(demo.out(), "SIMULATED"));
  const std::string latest = HttpGet(url, "/api/v1/latest");
  const auto values = nlohmann::json::parse(latest.substr(latest.find('{')))["SIM"];
  for (const char* name : {"rv.session", "har.vol", "index.30d", "vrp.1m", "kernel.90", "erp.1m"}) {
    EXPECT_TRUE(values[name].is_number()) << name;
  }
  EXPECT_TRUE(Contains(HttpGet(url, "/metrics"), "\nvolmon_index_30d{underlying=\"SIM\"} "));
  EXPECT_TRUE(Contains(HttpGet(url, "/healthz"), "200 OK"));
  EXPECT_TRUE(Contains(HttpGet(url, "/nothing"), "404"));
  demo.Signal(SIGINT);
  EXPECT_EQ(demo.Wait(), 0);
  EXPECT_EQ(demo.err(), "");
}

}  // namespace
}  // namespace volmon
