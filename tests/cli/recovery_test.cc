#include <sys/resource.h>

#include "tests/support/expect.h"
#include "tests/support/markets.h"
#include "tests/support/price_series.h"
#include "tests/support/sample_day.h"
#include "tests/support/streams.h"

namespace volmon {
namespace {

constexpr const char* kSelected = "index.30d,rv.session,rv.skew_leg,har.vol,kernel.95,heston.path";

std::uintmax_t BytesIn(const std::string& folder) {
  std::uintmax_t bytes = 0;
  std::error_code ignored;
  for (const auto& file : std::filesystem::directory_iterator(folder + "/journal", ignored)) {
    if (file.path().extension() == ".journal") bytes += file.file_size();
  }
  return bytes;
}

std::string Table(std::vector<std::string> inputs) {
  inputs.insert(inputs.begin(), "replay");
  inputs.insert(inputs.end(), {"--select", kSelected, "--every", "1m"});
  const Finished replay = Volmon(inputs);
  EXPECT_EQ(replay.status, 0) << replay.err;
  return replay.out;
}

TEST(Recovery, AfterKillsOfEngineAndFeedTheReadingsAndTheReplayAreAnUninterruptedRuns) {
  const SampleDay day;
  const std::string state = day.folder.Path("state");
  const std::string quotes = FreeEndpoint();
  const std::vector<std::string> feed_command{"feed",   "file", day.quotes, day.ticks,
                                              "--bind", quotes, "--speed",  "900"};
  const std::vector<std::string> engine_command{"engine",
                                                "--connect",
                                                quotes,
                                                "--bind",
                                                kAnyPort,
                                                "--history",
                                                day.history,
                                                "--state",
                                                state,
                                                "--set",
                                                "forecast.lags=1,5,10",
                                                "--set",
                                                "journal.segment_mb=1"};
  std::optional<Process> feed(std::in_place, feed_command);
  std::optional<Process> engine;
  for (int kill = 0; kill < 4; ++kill) {
    const std::uintmax_t before = BytesIn(state);
    engine.emplace(engine_command);
    ASSERT_TRUE(WaitUntil([&] { return BytesIn(state) > before + 60'000; }));
    if (kill == 2) feed.emplace(feed_command);
  }
  EXPECT_EQ(feed->Wait(), 0);

  const std::vector<std::string> files{day.quotes,  day.ticks, "--history",
                                       day.history, "--set",   "forecast.lags=1,5,10"};
  EXPECT_EQ(Table({state}), Table(files));
  EXPECT_NE(Table({state, "--set", "forecast.lags=1,5,21"}), Table(files));

  std::vector<std::string> direct{"replay", "--json"};
  direct.insert(direct.end(), files.begin(), files.end());
  const auto expected = ByStream(Volmon(direct).out, "reading");
  EXPECT_TRUE(ByStream(Volmon({"replay", "--json", state}).out, "reading") == expected);

  // With no feed left, a last restart has only its folder to go by.
  engine.emplace(engine_command);
  const Finished tail = Volmon({"tail", "--connect", engine->WordAfter("readings on "), "--detail",
                                "--count", std::to_string(expected.size())});
  for (const auto& [topic, lines] : ByStream(tail.out, "reading"))
    EXPECT_TRUE(lines == std::vector{expected.at(topic).back()}) << topic;
  EXPECT_EQ(ByStream(tail.out, "reading").size(), expected.size());
}

TEST(Recovery, ARestartedEngineSaysHowFarItsFolderReaches) {
  const TempFolder folder;
  const std::string ticks = FreeEndpoint();
  const std::vector<std::string> command{"engine",  "--connect",         ticks, "--bind", kAnyPort,
                                         "--state", folder.Path("state")};
  const std::string file = folder.Write("ticks.csv",
                                        "time,underlying,price\n"
                                        "2024-03-12T15:00:00Z,SPX,100\n"
                                        "2024-03-12T15:07:00Z,RUT,50\n");
  std::optional<Process> engine(std::in_place, command);
  ASSERT_EQ(Volmon({"feed", "file", file, "--bind", ticks, "--speed", "max"}).status, 0);
  EXPECT_FALSE(Contains(engine->err(), "resumed"));
  engine.emplace(command);
  EXPECT_EQ(engine->WordAfter("with events through "), "2024-03-12T15:07:00Z");
}

TEST(Recovery, AnOperatorAmendsADayFromTicksAndTheReplayAgrees) {
  const TempFolder folder;
  std::mt19937 random(1);
  const std::vector<DayBar> days = SimulateDays(On("2024-03-11"), 40, 0.01, random);
  const std::string history = folder.Write("daily.csv", VarianceText(days));
  const std::string state = folder.Path("state");
  const std::string ticks = FreeEndpoint();
  // Runs the desk for one session, and returns its last forecast.
  const auto run = [&](const char* date, double volatility, const std::vector<std::string>& flags) {
    std::vector<std::string> command{"engine",  "--connect", ticks,       "--bind", kAnyPort,
                                     "--state", state,       "--history", history};
    command.insert(command.end(), flags.begin(), flags.end());
    std::optional<Process> engine(std::in_place, command);
    const std::string file = folder.Write(
        std::string(date) + ".csv",
        PrintsText(SimulateSession(On(date), days.back().close, volatility, 5min, random)));
    EXPECT_EQ(Volmon({"feed", "file", file, "--bind", ticks, "--speed", "max"}).status, 0);
    engine.emplace(command);
    const std::string live = Volmon({"tail", "--connect", engine->WordAfter("readings on "),
                                     "--detail", "--count", "1", "forecast"})
                                 .out;
    const auto [topic, lines] = *ByStream(live, "reading").begin();
    EXPECT_TRUE(ByStream(Volmon({"replay", "--json", state}).out, "reading").at(topic).back() ==
                lines.back())
        << date;
    return Volmon({"replay", state, "--select", "har.vol", "--every", "1h"}).out;
  };
  const auto last_of = [](const std::string& table) {
    return std::stod(Split(Split(table).back(), ',').back());
  };
  const std::string first = run("2024-03-12", 0.04, {});
  const std::string second = run("2024-03-13", 0.01, {"--strike-out", "AB=2024-03-12"});
  EXPECT_LT(last_of(second), 0.8 * last_of(first));
  const std::string third =
      run("2024-03-14", 0.01,
          {"--correct", "AB=" + folder.Write("mend.csv", "date,rv\n2024-03-12,0.0025\n")});
  EXPECT_GT(last_of(third), 1.3 * last_of(second));
  const std::string fourth = run("2024-03-15", 0.01, {});
  EXPECT_GT(last_of(fourth), 1.3 * last_of(second)) << "the amendment outlives its flag";
  // The hour in which the engine restarted is the only one that a later replay can show otherwise.
  EXPECT_TRUE(fourth.starts_with(first.substr(0, first.rfind("2024-03-12"))));
  EXPECT_TRUE(fourth.starts_with(third));
}

TEST(Recovery, AFullDiskRaisesAnAlertAndTheEngineKeepsPublishing) {
  const TempFolder folder;
  const std::string quotes = FreeEndpoint();
  const Process engine(
      {"engine", "--connect", quotes, "--bind", kAnyPort, "--state", folder.Path("state")});
  const std::string readings = engine.WordAfter("readings on ");
  const Process monitor({"monitor", "--connect", readings});
  rlimit limit{20'000, RLIM_INFINITY};
  ASSERT_EQ(prlimit(engine.id(), RLIMIT_FSIZE, &limit, nullptr), 0);
  ASSERT_EQ(Volmon({"feed", "sim", "--bind", quotes, "--speed", "max", "--for", "10s"}).status, 0);
  EXPECT_EQ(monitor.WordAfter("CRITICAL  ENGINE "), "journal-failing:");
  EXPECT_TRUE(Contains(monitor.out(), "File too large"));
  EXPECT_TRUE(WaitUntil([&] {
    return Contains(Volmon({"tail", "--connect", readings, "--count", "1", "index"}).out,
                    "14:30:10Z");
  }));

  limit.rlim_cur = RLIM_INFINITY;
  ASSERT_EQ(prlimit(engine.id(), RLIMIT_FSIZE, &limit, nullptr), 0);
  EXPECT_EQ(monitor.WordAfter("resolved  ENGINE "), "journal-failing:");
}

TEST(Services, TwoEnginesSplitTheUnderlyingsOfTwoFeedsAndOneMonitorSeesAll) {
  const TempFolder folder;
  std::string rows = "time,underlying,price\n";
  for (const char* day : {"12", "13"}) {
    for (int minute = 31; minute < 60; ++minute) {
      for (const char* name : {"SPX", "RUT"})
        rows += fmt::format("2024-03-{} 09:{},{},{}\n", day, minute, name,
                            100 + 0.01 * (minute % name[0] % 7));
    }
  }
  const std::string file = folder.Write("ticks.csv", rows);
  const std::string ticks = FreeEndpoint();
  const Process sim({"feed", "sim", "--bind", kAnyPort});
  const std::string simulated = sim.WordAfter("events on ");
  const Process first({"engine", "--connect", ticks, "--connect", simulated, "--bind", kAnyPort,
                       "--underlying", "spx,SIM"});
  const Process second(
      {"engine", "--connect", ticks, "--bind", kAnyPort, "--state", folder.Path("state")});
  const std::string first_address = first.WordAfter("readings on ");
  const Process alone({"monitor", "--connect", first_address, "--http", "127.0.0.1:0"});
  const Process monitor({"monitor", "--connect", first_address, "--connect",
                         second.WordAfter("readings on "), "--http", "127.0.0.1:0"});
  const Process feed({"feed", "file", file, "--bind", ticks, "--speed", "4000"});

  const auto shows = [](const Process& process, std::initializer_list<const char*> names) {
    const std::string latest = HttpGet(process.WordAfter("serving "), "/api/v1/latest");
    return std::ranges::all_of(names, [&](const char* name) { return Contains(latest, name); });
  };
  EXPECT_TRUE(WaitUntil([&] {
    return shows(monitor, {"SPX", "RUT", "SIM"}) && shows(alone, {"SPX", "SIM"});
  }));
  EXPECT_FALSE(shows(alone, {"RUT"}));
  EXPECT_TRUE(WaitUntil([&] {
    return Contains(HttpGet(monitor.WordAfter("serving "), "/metrics"),
                    "volmon_engine_lag{engine=\"" + first_address + "\"} ");
  }));

  // A journal's underlyings come batch by batch, yet each has the rows of a replay of the file.
  second.WordAfter("has ended");
  for (const std::vector<std::string>& only :
       {std::vector<std::string>{}, {"--underlying", "RUT"}, {"--to", "2024-03-12"}}) {
    const auto sorted_table = [&](const std::string& input) {
      std::vector<std::string> arguments = only;
      arguments.push_back(input);
      std::vector<std::string> lines = Split(Table(arguments));
      std::ranges::sort(lines);
      return lines;
    };
    EXPECT_EQ(sorted_table(folder.Path("state")), sorted_table(file));
  }
  EXPECT_EQ(Split(Table({folder.Path("state"), "--from", "2024-03-13"})).size(), 1 + 2 * 29U);
}

// An empty cell is -1.
double NumberIn(const std::string& row, std::size_t column) {
  const std::string cell = Split(row + ',', ',').at(column);
  return cell.empty() ? -1 : std::stod(cell);
}

// Every release must open the state folders in tests/fixtures, whose README says how they are made.
void ExpectToReplayAndResume(const std::string& name) {
  const std::string fixture = VOLMON_SOURCE "/tests/fixtures/" + name;
  const TempFolder folder;
  std::filesystem::copy(fixture, folder.Path("state"), std::filesystem::copy_options::recursive);
  const std::vector<std::string> rows = Split(Table({folder.Path("state")}));
  const std::vector<std::string> expected = Split(Slurp(fixture + ".csv"));
  ASSERT_EQ(rows.size(), expected.size());
  for (std::size_t row = 1; row < rows.size(); ++row) {
    for (std::size_t column = 2; column < 8; ++column) {
      const double number = NumberIn(expected[row], column);
      // The kernel rests on how the fit extends the stored strikes, which a release may improve.
      const double tolerance = Split(expected[0], ',')[column] == "kernel.95" ? 5e-3 : 1e-6;
      EXPECT_NEAR(NumberIn(rows[row], column), number, tolerance * std::abs(number));
    }
  }
  const Process engine({"engine", "--connect", "ipc://" + folder.Path("feed"), "--bind", kAnyPort,
                        "--state", folder.Path("state")});
  const Finished tail =
      Volmon({"tail", "--connect", engine.WordAfter("readings on "), "--count", "1", "index"});
  EXPECT_NEAR(nlohmann::json::parse(tail.out)["values"]["index.30d"], NumberIn(expected.back(), 2),
              1e-6);
  EXPECT_FALSE(Contains(engine.err(), "warning"));
}

TEST(StoredFormats, AStateFolderOfVersion1ReplaysAndResumes) { ExpectToReplayAndResume("state-1"); }
TEST(StoredFormats, AStateFolderOfVersion2ReplaysAndResumes) { ExpectToReplayAndResume("state-2"); }

}  // namespace
}  // namespace volmon
