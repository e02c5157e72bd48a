#include <atomic>

#include <sys/socket.h>

#include "tests/feeds/venues/live_rig.h"
#include "tests/support/dbn.h"
#include "tests/support/read_file.h"
#include "tests/support/scripted_server.h"

namespace volmon {
namespace {

using nlohmann::json;

constexpr const char* kKey = "DATABENTO_API_KEY=db-0123456789abcdefghijklmnVWXYZ";

// From: printf 'challenge|db-0123456789abcdefghijklmnVWXYZ' | sha256sum
constexpr const char* kLogin =
    "auth=7cc667e42470ade30f6ae25c85792fc3b669ee86cc2a81bf4e98e405f2cdcce5-VWXYZ|";

std::string ReadLine(int client) {
  std::string line;
  for (char c = 0; c != '\n'; line += c) {
    if (recv(client, &c, 1, 0) != 1) throw std::runtime_error("closed");
  }
  return line;
}

void Write(int client, std::string_view bytes, std::size_t piece = 1 << 16) {
  for (; !bytes.empty(); bytes.remove_prefix(std::min(piece, bytes.size()))) {
    send(client, bytes.data(), std::min(piece, bytes.size()), MSG_NOSIGNAL);
    if (piece < 100)
      std::this_thread::sleep_for(200us);  // So that the pieces are not merged on the way.
  }
}

// Returns the subscription.
std::string LogIn(int client) {
  Write(client, "lsg_version=0.2.0\ncram=challenge\n", 7);
  EXPECT_TRUE(Contains(ReadLine(client), kLogin));
  Write(client, "success=1|session_id=5|\n");
  std::string subscription = ReadLine(client);
  EXPECT_TRUE(Contains(ReadLine(client), "start_session"));
  return subscription;
}

// Plays the bytes, and then says nothing more.
ScriptedServer::Script Playing(const std::string& bytes, std::size_t piece = 1 << 16) {
  return [=](int client) {
    LogIn(client);
    Write(client, bytes, piece);
    ReadLine(client);
  };
}

Dbn& Notice(Dbn& dbn, int rtype, const std::string& text, char code) {
  return dbn.Add(rtype, 320, 0, {{16, text}, {rtype == 0x15 ? 318 : 319, std::string(1, code)}});
}

Dbn& CaughtUp(Dbn& dbn) { return Notice(dbn, 0x17, "Finished replay", 3); }

Dbn& AddTrade(Dbn& dbn, std::uint32_t id, Time time, double price) {
  return dbn.Add(
      0x00, 48, id,
      {{16, Dbn::Price(price)}, {24, Bytes(1)}, {32, Bytes(time.time_since_epoch().count())}});
}

Dbn& AddQuote(Dbn& dbn, std::uint32_t id, Time time, double bid, double ask) {
  return dbn.Add(
      0xc0, 80, id,
      {{32, Bytes(time.time_since_epoch().count())}, {48, Dbn::Price(bid)}, {56, Dbn::Price(ask)}});
}

// Neither dataset is left at its real address.
std::vector<std::string> Settings(const ScriptedServer* options, const ScriptedServer* futures) {
  return {
      options != nullptr ? "databento.options_address=" + options->address() : "databento.options=",
      futures != nullptr ? "databento.futures_address=" + futures->address()
                         : "databento.futures="};
}

Finished RunToItsEnd(const ScriptedServer& futures, const std::string& key = kKey) {
  return Volmon(LiveRig::CommandOf("databento", kAnyPort, Settings(nullptr, &futures)), "", {key});
}

Time AnHourAgo() {
  return std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now()) - 1h;
}

TEST(Databento, ReadsSplitAndMergedRecordsPassesOverUnknownOnesAndFollowsTheRoll) {
  for (const auto& [version, piece] : {std::pair(1, 5), {3, 37}, {3, 1 << 16}}) {
    Dbn dbn(version, {});
    dbn.Map(1, "ESH4").Map(2, "ESH4-ESM4").Trade(1, "2024-03-13 10:00", 5100).Add(0x77, 24, 1, {});
    dbn.Trade(2, "2024-03-13 10:01", 60).Map(3, "ESM4").Trade(3, "2024-03-13 10:02", 5160);
    const ScriptedServer futures({Playing(dbn.bytes(), piece)});
    const LiveRig rig("databento", Settings(nullptr, &futures), {kKey});
    ASSERT_TRUE(WaitUntil([&] { return rig.Events("tick", "price").size() >= 2; }));
    EXPECT_EQ(rig.Events("tick", "instrument"), json::array({"ESH4", "ESM4"}));
    EXPECT_EQ(rig.Events("tick", "underlying"), json::array({"SPX", "SPX"}));
  }
}

TEST(Databento, AfterADropInMidRecordOrASilenceItResumesWithNoHoleAndNoTickTwice) {
  const Time start = AnHourAgo();
  const std::vector<Duration> times{0s, 60s, 118s, 120s, 120s, 120s, 300s, 400s, 401s};
  // Like the gateway, each connection replays from the time that is asked for.
  const auto through = [&](std::size_t count, std::size_t cut) -> ScriptedServer::Script {
    return [&, count, cut](int client) {
      const std::string subscription = LogIn(client);
      EXPECT_TRUE(subscription.starts_with("schema=trades|stype_in=parent|symbols=ES.FUT|start="));
      const Time from{Duration{std::stoll(subscription.substr(subscription.find("start=") + 6))}};
      EXPECT_TRUE(count == 6 || from > start + 100s);
      Dbn dbn(3, {});
      dbn.Map(1, "ESH4");
      for (std::size_t i = 0; i < count; ++i) {
        if (count == 6 || start + times[i] >= from)
          AddTrade(dbn, 1, start + times[i], 100 + static_cast<double>(i));
      }
      Write(client, std::string_view{dbn.bytes()}.substr(0, dbn.bytes().size() - cut));
      if (cut == 0) ReadLine(client);
    };
  };
  const ScriptedServer futures({through(6, 20), through(7, 0), through(9, 0)});
  std::vector<std::string> settings = Settings(nullptr, &futures);
  settings.emplace_back("venue.silence=500ms");
  LiveRig rig("databento", settings, {kKey});
  ASSERT_TRUE(WaitUntil([&] { return rig.Events("tick", "price").size() >= 9; }));
  EXPECT_EQ(rig.Events("tick", "price"), json({100, 101, 102, 103, 104, 105, 106, 107, 108}));
  EXPECT_TRUE(Contains(rig.feed().err(), "it closed the connection; connecting again"));
  EXPECT_TRUE(Contains(rig.feed().err(), "the link is silent; connecting again"));
}

TEST(Databento, QuotesWaitForTheFuturesReplayAndAreStaleWhileTheLinkIsDown) {
  const Time start = AnHourAgo();
  Dbn quotes(3, {});
  quotes.Map(1, "SPXW  491217C05000000");
  CaughtUp(AddQuote(AddQuote(quotes, 1, start + 9min, 1, 2), 1, start + 10min, 3, 4));
  std::atomic<bool> has_quoted = false;
  const ScriptedServer options({[&](int client) {
    EXPECT_TRUE(LogIn(client).starts_with(
        "schema=cbbo-1s|stype_in=parent|symbols=SPX.OPT,SPXW.OPT|start="));
    Write(client, quotes.bytes());
    has_quoted = true;
    ReadLine(client);
  }});
  std::atomic<bool> may_drop = false;
  const ScriptedServer futures({[&](int client) {
    LogIn(client);
    WaitUntil([&] { return has_quoted.load(); });
    Dbn trades(3, {});
    Write(client, CaughtUp(AddTrade(trades.Map(1, "ESH4"), 1, start, 100)).bytes(), 30);
    WaitUntil([&] { return may_drop.load(); });
  }});
  const LiveRig rig("databento", Settings(&options, &futures), {kKey});
  EXPECT_TRUE(rig.Reads("too few quotes"));
  may_drop = true;
  EXPECT_TRUE(rig.Reads("the feed has lost its venue"));
  EXPECT_TRUE(rig.Reads("it closed the connection)"));
  EXPECT_TRUE(rig.Reads("\"note\":\"disconnected\""));
  EXPECT_EQ(rig.Events("tick", "time"), json::array({FormatTime(start)}));
  EXPECT_EQ(rig.Events("quote", "bid"), json::array({3}));
  EXPECT_EQ(rig.Events("link", "up"), json({true, false}));
  for (const auto& file : std::filesystem::directory_iterator(rig.state().Path("journal")))
    EXPECT_FALSE(Contains(Slurp(file.path()), "VWXYZ"));
}

TEST(Databento, ARefusedLoginEndsWithTheGatewaysReasonAndNeverShowsTheKey) {
  const ScriptedServer futures({[](int client) {
    Write(client, "lsg_version=0.2.0\ncram=challenge\n");
    const std::string login = ReadLine(client);
    Write(client,
          "success=0|error=Authentication failed for " + login.substr(0, login.find('|')) + '\n');
  }});
  const Finished feed = RunToItsEnd(futures);
  EXPECT_EQ(feed.status, 1);
  EXPECT_TRUE(Contains(feed.err, "Databento: GLBX.MDP3 refuses the login: Authentication failed"));
  EXPECT_FALSE(Contains(feed.err, "VWXYZ"));

  const Finished mistyped = RunToItsEnd(futures, "DATABENTO_API_KEY=db-secret");
  EXPECT_TRUE(Contains(mistyped.err, "DATABENTO_API_KEY must hold your key") &&
              !Contains(mistyped.err, "secret"));
}

TEST(Databento, AnUnknownSymbolEndsWithTheGatewaysReason) {
  Dbn dbn(3, {});
  const ScriptedServer futures(
      {Playing(Notice(dbn, 0x15, "Failed to resolve symbol 1/1: EZ.FUT", 4).bytes())});
  const Finished feed = RunToItsEnd(futures);
  EXPECT_EQ(feed.status, 1);
  EXPECT_TRUE(Contains(feed.err, "Failed to resolve symbol 1/1: EZ.FUT"));
}

TEST(Databento, ALimitOnConnectionsOrAStartThatIsTooOldIsTriedAgain) {
  Dbn live(3, {});
  Dbn internal(3, {});
  Dbn limit(3, {});
  Dbn too_old(3, {});
  std::atomic<bool> has_asked_for_all = false;
  const ScriptedServer futures(
      {[&](int client) {
         LogIn(client);
         Write(client, CaughtUp(live).bytes());
       },
       Playing(Notice(internal, 0x15, "Internal error", 6).bytes()),
       Playing(Notice(limit, 0x15, "Connection limit exceeded", 3).bytes()),
       [](int /*client*/) {},  // As it does beyond five connections a second.
       Playing(Notice(too_old, 0x15, "Invalid start time. Must be later, or 0", 5).bytes()),
       [&](int client) { has_asked_for_all = Contains(LogIn(client), "|start=0|"); }});
  const LiveRig rig("databento", Settings(nullptr, &futures), {kKey});
  EXPECT_TRUE(WaitUntil([&] { return has_asked_for_all.load(); }));
}

TEST(Databento, ARealChainThroughTheGatewayGivesTheFilesIndex) {
  SKIP_WITHOUT_REAL_DATA();
  const std::string file = RealData("options/spx_close_2026-07-22.csv.gz");
  Dbn dbn(3, {});
  std::uint32_t id = 0;
  for (const Event& event : ReadPaths({file}).events) {
    const auto* quote = std::get_if<Quote>(&event.body);
    if (quote == nullptr) continue;
    std::string date = FormatTime(quote->expiry).substr(2, 8);
    std::erase(date, '-');
    dbn.Map(
        ++id,
        fmt::format("{:<6}{}{}{:08}", quote->settlement == Settlement::kAm ? "SPX" : "SPXW", date,
                    quote->right == Right::kCall ? 'C' : 'P', std::llround(1000 * quote->strike)));
    AddQuote(dbn, id, event.time, quote->bid, quote->ask);
  }
  const ScriptedServer options({Playing(CaughtUp(dbn).bytes())});
  const LiveRig rig("databento", Settings(&options, nullptr), {kKey});
  EXPECT_NEAR(rig.Number("index/SPX/", "index.30d"), Replayed(file, "SPX", "index.30d"), 1e-9);
}

}  // namespace
}  // namespace volmon
