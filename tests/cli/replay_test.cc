#include <cmath>

#include "tests/support/expect.h"
#include "tests/support/process.h"
#include "tests/support/sample_day.h"

namespace volmon {
namespace {

// A step of 0.1% in the first minute after each open, and a larger one just before it.
constexpr std::string_view kOverAClockChange =
    "time,price\n"
    "2026-03-06T14:29:00Z,99.7\n2026-03-06T14:30:01Z,100\n2026-03-06T14:31:00Z,100.1\n2026-03-"
    "06T23:00:00Z,100.1\n"
    "2026-03-08T23:00:00Z,100\n"
    "2026-03-09T13:29:00Z,99.7\n2026-03-09T13:30:01Z,100\n2026-03-09T13:31:00Z,100.1\n2026-03-"
    "09T23:00:00Z,100\n";

TEST(Replay, EachSessionStartsAtTheOpenInNewYorkWhateverTheHostsZone) {
  const std::string variance = fmt::format("{:.12g}", std::pow(std::log(100.1 / 100), 2));
  for (const char* zone : {"TZ=Asia/Tokyo", "TZ=America/Los_Angeles"}) {
    const Finished run =
        Volmon({"replay", "-", "--select", "rv.session,index.30d", "--every", "1d"},
               std::string(kOverAClockChange), {zone});
    EXPECT_EQ(run.out, fmt::format("time,underlying,rv.session,index.30d\n2026-03-06T21:15:00Z,SPX,"
                                   "{0},\n2026-03-09T20:15:00Z,SPX,{0},\n",
                                   variance));
    EXPECT_TRUE(Contains(run.err, "index.30d: no value (warming up): no option quotes yet"));
    EXPECT_TRUE(Contains(run.err, "Read 9 rows from 1 file; skipped 0."));
  }
}

TEST(Replay, ARowHoldsEventsUpToItsTimeAndQuietPeriodsGetNone) {
  const Finished run =
      Volmon({"replay", "-", "--select", "rv.5min", "--every", "5m"},
             "time,price\n2024-03-13 09:31,100\n2024-03-13 09:35,101\n2024-03-13 09:45:01,101\n");
  EXPECT_EQ(run.out,
            "time,underlying,rv.5min\n2024-03-13T13:35:00Z,SPX,9.90090840875e-05\n2024-03-13T13:50:"
            "00Z,SPX,9.90090840875e-05\n");
}

TEST(Replay, TheSummaryHasEveryFamilyAndTheAlerts) {
  const SampleDay day;
  const Finished run = Volmon({"replay", day.quotes, day.ticks, "--history", day.history});
  EXPECT_EQ(run.status, 0);
  for (const char* part : {"rv.session", "har.vol", "index.30d", "vrp.1m", "kernel.90",
                           "Options are ", "09:33:00 EST  WARNING   SIM index-high"}) {
    EXPECT_TRUE(Contains(run.out, part));
  }
}

TEST(Replay, RulesAndSettingsComeFromFiles) {
  const SampleDay day;
  day.folder.Write("mine.toml", "[[rule]]\nname = 'mine'\nmetric = 'har.vol'\nabove = 1\n");
  const std::string config = day.folder.Write(
      "volmon.toml",
      "[monitor]\nrules = 'mine.toml'\n[underlyings.SIM]\nholidays = [2026-01-05]\n");
  const Finished run = Volmon({"replay", day.ticks, "--history", day.history, "--config", config});
  EXPECT_TRUE(Contains(run.out, "SIM mine: har.vol"));
  EXPECT_TRUE(Contains(run.out, "no prices in trading hours"));
  EXPECT_FALSE(Contains(
      Volmon({"replay", day.ticks, "--config", config, "--set", "underlyings.SIM.holidays="}).out,
      "no prices in"));
}

TEST(Replay, TheSummaryShowsRunningSwapsFromTheSettings) {
  const SampleDay day;
  const std::string position =
      "[positions.february]\nunderlying = 'SIM'\nstart = 2025-12-01\nmaturity = 2026-02-06\nstrike "
      "= 15\n";
  const auto run = [&](const std::string& text) {
    return Volmon({"replay", day.quotes, day.ticks, "--history", day.history, "--config",
                   day.folder.Write("volmon.toml", text)});
  };
  EXPECT_TRUE(Contains(run(position).err,
                       "positions.february: it needs a start, a maturity, a strike and a vega"));
  const std::string out = run(position + "vega = 100_000\n").out;
  EXPECT_TRUE(Contains(out, "february     15.00"));
  EXPECT_FALSE(Contains(out, "has no mark"));
}

TEST(Replay, BadInputExitsWithOneAndBadUsageWithTwo) {
  const TempFolder folder;
  const std::string ticks =
      folder.Write("ticks.csv", "time,price\n2024-03-13 10:00,1\n2024-03-13 10:01,x\n");
  const std::string config = folder.Write("volmon.toml", "[engine]\n\nstale_afer = '5m'\n");
  const std::vector<std::tuple<std::vector<std::string>, int, std::string>> cases{
      {{"replay", "absent.csv"}, 1, "absent.csv: no such file"},
      {{"replay", ticks, "--history", "absent.csv"}, 1, "absent.csv: no such file"},
      {{"replay", ticks}, 0, "ticks.csv: 1 row skipped: unreadable price (line 3: 'x')"},
      {{"replay", ticks, "--strict"}, 1, "ticks.csv, line 3: unreadable price"},
      {{"replay", ticks, "--config", config},
       1,
       "line 3: unknown setting 'engine.stale_afer': did you mean 'engine.stale_after'?"},
      {{"replay", ticks, "--select", "har.vl"}, 2, "did you mean 'har.vol'?"},
      {{"replay", ticks, "--set", "underlyings.SPX.rat=1"},
       2,
       "did you mean 'underlyings.SPX.rate'?"},
      {{"replay", ticks, "--set", "underlyings.SPX.rate=5.3"}, 2, "for 5.3% write 0.053"},
      {{"replay", ticks, "--columns", "prise=x"}, 2, "did you mean 'price'?"},
      {{"replay", ticks, "--tz", "Mars"}, 2, "unknown time zone 'Mars'"},
      {{"replay", ticks, "--histroy", "x"}, 2, "did you mean '--history'?"},
      {{"replay"}, 2, "INPUT is required"},
      {{"fit", "forecast", "--history", ticks}, 1, "not daily history"}};
  for (const auto& [arguments, status, message] : cases) {
    const Finished run = Volmon(arguments);
    EXPECT_EQ(run.status, status) << message;
    EXPECT_TRUE(Contains(run.err, message));
  }
}

TEST(Replay, TooManyContractsAreRefused) {
  std::string text = "date,symbol,bid,ask\n";
  for (int i = 1; i <= 20'001; ++i) text += fmt::format("2024-03-13,SPX240419C{:08},1,2\n", i);
  const Finished run = Volmon({"replay", "-"}, text);
  EXPECT_EQ(run.status, 1);
  EXPECT_TRUE(Contains(run.err, "20,000 strikes"));
}

TEST(Inspect, ExplainsHowAFileIsRead) {
  const Finished run =
      Volmon({"inspect", "-"},
             "Zeit;Price\n14.03.2024 10:00;1,5\n13.03.2024 10:00;x\n13.03.2024 09:00;2\n");
  for (const char* part :
       {"semicolons", "decimal commas", "time = Zeit", "America/New_York; day before month",
        "newest first", "2024-03-13 09:00:00 EDT to 2024-03-14 10:00:00 EDT", "3 read, 2 used",
        "(line 3: 'x')"}) {
    EXPECT_TRUE(Contains(run.out, part));
  }
}

TEST(Help, EveryCommandHasAnExample) {
  for (const std::string command :
       {"demo", "replay", "inspect", "feed file", "feed sim", "engine", "monitor", "tail", "keygen",
        "fit forecast", "fit kernel", "fit skewt", "fit heston", "metrics", "settings"}) {
    const Finished run = Volmon(Split(command + " --help", ' '));
    EXPECT_EQ(run.status, 0);
    EXPECT_TRUE(Contains(run.out, "Example:\n  volmon " + command));
  }
}

TEST(Help, TheReferencePageEqualsWhatTheProgramLists) {
  const std::string page = Slurp(VOLMON_SOURCE "/docs/reference.md");
  EXPECT_TRUE(Contains(page, Volmon({"metrics"}).out));
  EXPECT_TRUE(Contains(page, Volmon({"settings"}).out));
}

}  // namespace
}  // namespace volmon
