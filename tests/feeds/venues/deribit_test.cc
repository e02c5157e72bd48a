#include <atomic>
#include <cmath>

#include "feeds/venues/backoff.h"
#include "feeds/venues/deribit/coin_chain.h"
#include "tests/feeds/venues/live_rig.h"
#include "tests/support/deribit_gateway.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

using nlohmann::json;
using Gateway = DeribitGateway;

Time Start() { return At("2026-07-04 12:00Z"); }
std::int64_t StampOf(Duration after) { return (Start() + after).time_since_epoch() / 1ms; }

// 600 options at a flat volatility of 50%, on a forward of 60,000.
Gateway::Chain FlatChain() {
  Gateway::Chain chain;
  for (const auto& [name, expiry] :
       {std::pair("31JUL26", "2026-07-31 08:00Z"), {"7AUG26", "2026-08-07 08:00Z"}}) {
    for (int strike = 30'000; strike < 120'000; strike += 600) {
      for (const Right right : {Right::kCall, Right::kPut}) {
        const double price =
            BlackFormula(right, 60'000, strike, 0.5 * std::sqrt(YearsOf(At(expiry) - Start()))) /
            60'000;
        chain[fmt::format("BTC-{}-{}-{}", name, strike, right == Right::kCall ? 'C' : 'P')] = {
            0.99 * price, 1.01 * price};
      }
    }
  }
  return chain;
}

json Trades(const std::vector<int>& numbers) {
  json trades;
  for (const int n : numbers)
    trades.push_back(
        {{"trade_seq", n}, {"timestamp", StampOf(n * 1s)}, {"price", 60'000 + n}, {"amount", 10}});
  return Gateway::Notice("trades.BTC-PERPETUAL.100ms", trades);
}

json ErrorReply(int code, const std::string& message, const json& id = {}) {
  json reply{{"jsonrpc", "2.0"}, {"error", {{"code", code}, {"message", message}}}};
  if (!id.is_null()) reply["id"] = id;
  return reply;
}

std::vector<std::string> Settings(const ScriptedServer& server, const std::string& coin = "BTC") {
  return {"deribit.address=wss://" + server.address() + "/ws/api/v2", "deribit.coins=" + coin};
}

class Deribit : public testing::Test {
 protected:
  using Play = std::function<void(Gateway&)>;

  ScriptedServer Listen(const std::vector<Play>& plays) const {
    std::vector<ScriptedServer::Script> scripts;
    scripts.reserve(plays.size());
    for (const Play& play : plays) scripts.push_back(Gateway::Script(*certificate, play));
    return ScriptedServer(std::move(scripts));
  }

  Finished RunToItsEnd(const Play& play, const std::string& trust) const {
    const ScriptedServer server = Listen({play});
    return Volmon(LiveRig::CommandOf("deribit", kAnyPort, Settings(server)), "", {trust});
  }

  std::optional<Certificate> certificate{std::in_place};
  std::atomic<bool> is_done = false;
};

TEST_F(Deribit, TheDemoShowsAChainInDollarsItsOwnIndexAndAForecast) {
  const ScriptedServer server = Listen({[](Gateway& gateway) {
    gateway.Serve("BTC", FlatChain(), Start());
    gateway.Write(Gateway::Notice("deribit_volatility_index.btc_usd",
                                  {{"timestamp", StampOf(1s)}, {"volatility", 51.5}}));
    gateway.Write(Gateway::Notice("deribit_price_index.btc_usd",
                                  {{"timestamp", StampOf(5s)}, {"price", 6e4}}));
    gateway.Read();
  }});
  const std::vector<std::string> settings = Settings(server);
  const Process demo({"demo", "--venue", "deribit", "--set", settings[0], "--set", settings[1]}, "",
                     {certificate->Trust()});
  const std::string url = demo.WordAfter("Monitor ");
  json values;
  ASSERT_TRUE(WaitUntil([&] {
    values = json::parse(BodyOf(HttpGet(url, "/api/v1/latest")))["BTC"];
    return values["index.venue"].is_number() && values["kernel.95"].is_number();
  })) << demo.err();
  EXPECT_NEAR(values["index.30d"], 50, 0.05);
  EXPECT_EQ(values["index.venue"], 51.5);
  // Its days all have 48 returns of 0.005, and a year has 365 of them.
  EXPECT_NEAR(values["har.vol"], 100 * 0.005 * std::sqrt(48 * 365.0), 2.5);
  EXPECT_TRUE(Contains(demo.out(), "LIVE") && !Contains(demo.out(), "stale-quotes"));
}

TEST_F(Deribit, ReadsSplitAndMergedFramesPassesOverWhatItDoesNotKnowAndAnswersHeartbeats) {
  const ScriptedServer server = Listen({[this](Gateway& gateway) {
    gateway.Serve("BTC", {{"BTC-31JUL26-60000-C", {0.1, 0.2}}}, Start());
    const std::string first = Trades({1}).dump();
    for (const char byte :
         Gateway::Frame(first.substr(0, 30), 0x01) + Gateway::Frame(first.substr(30), 0x80))
      gateway.WriteRaw(std::string(1, byte));
    json block = Trades({9});
    block["params"]["data"][0]["block_trade_id"] = "7";
    std::string merged = Gateway::Frame("not JSON");
    for (const json& message :
         {Gateway::Notice("new.channel", 1), json{{"method", "novelty"}}, json::array({1}),
          Gateway::Notice("quote.BTC-31JUL26-60000-C", "text"), block, Trades({2, 3})}) {
      merged += Gateway::Frame(message.dump());
    }
    gateway.WriteRaw(merged);
    gateway.Write({{"method", "heartbeat"}, {"params", {{"type", "test_request"}}}});
    is_done = gateway.Read()["method"] == "public/test";
    gateway.Read();
  }});
  const LiveRig rig("deribit", Settings(server), {certificate->Trust()});
  ASSERT_TRUE(WaitUntil([&] { return is_done && rig.Events("tick", "price").size() >= 3; }));
  EXPECT_EQ(rig.Events("tick", "price"), json({60'001, 60'002, 60'003}));
}

TEST_F(Deribit, FollowsListingsAndExpiries) {
  const ScriptedServer server = Listen({[](Gateway& gateway) {
    gateway.Serve("BTC",
                  {{"BTC-31JUL26-60000-C", {0.05, 0.05}},
                   {"BTC-31JUL26-60000-P", {0.05, 0.05}},
                   {"BTC-4JUL26-60000-C", {0, 1}}},
                  Start());
    for (const auto& [name, state] : {std::pair("BTC-31JUL26-70000-C", "open"),
                                      {"BTC-CS-31JUL26-60000_70000", "open"},
                                      {"BTC-31JUL26-60000-C", "settlement"},
                                      {"BTC-4JUL26-60000-C", "delivered"}}) {
      gateway.Write(Gateway::Notice("instrument.state.option.BTC",
                                    {{"instrument_name", name}, {"state", state}}));
    }
    for (const auto& [method, channel] :
         {std::pair("public/subscribe", "quote.BTC-31JUL26-70000-C"),
          {"public/unsubscribe", "quote.BTC-4JUL26-60000-C"}}) {
      const json call = gateway.Read();
      EXPECT_EQ(call["method"], method);
      EXPECT_EQ(call["params"]["channels"], json::array({channel}));
      gateway.Write({{"id", call["id"]}, {"result", call["params"]["channels"]}});
    }
    gateway.Write(Gateway::QuoteNotice("BTC-31JUL26-70000-C", Start() + 1s, 0.01, 0.02));
    gateway.Read();
  }});
  const LiveRig rig("deribit", Settings(server), {certificate->Trust()});
  ASSERT_TRUE(WaitUntil([&] { return rig.Events("quote", "ask").size() >= 3; }));
  EXPECT_EQ(rig.Events("quote", "ask"), json({3000, 3000, 1200}));
}

TEST_F(Deribit, ComesBackFromARateLimitAnErrorWithNoIdACutFrameAndSilence) {
  const Gateway::Chain chain{{"BTC-31JUL26-60000-C", {0.05, 0.05}},
                             {"BTC-31JUL26-60000-P", {0.05, 0.05}}};
  const ScriptedServer server =
      Listen({[](Gateway& gateway) {
                gateway.Write(ErrorReply(10028, "too_many_requests", gateway.Read()["id"]));
                gateway.Read();
              },
              [](Gateway& gateway) {
                gateway.Write(ErrorReply(11051, "system_maintenance"));
                gateway.Read();
                gateway.Read();
              },
              [&](Gateway& gateway) {
                gateway.Serve("BTC", chain, Start());
                gateway.Write(Trades({1, 2}));
                gateway.WriteRaw(Gateway::Frame(Trades({3}).dump()).substr(0, 40));
              },
              [&](Gateway& gateway) {
                gateway.Serve("BTC", chain, Start());
                gateway.Write(Trades({2, 3}));
                gateway.Read();
              },
              [this](Gateway& /*gateway*/) { is_done = true; }});
  std::vector<std::string> settings = Settings(server);
  settings.emplace_back("venue.silence=3s");
  LiveRig rig("deribit", settings, {certificate->Trust()});
  ASSERT_TRUE(WaitUntil([&] { return is_done && rig.Events("link", "up").size() >= 4; }))
      << rig.feed().err();
  EXPECT_EQ(rig.Events("link", "up"), json({true, false, true, false}));
  EXPECT_EQ(rig.Events("tick", "price"), json({60'001, 60'002, 60'003}));
  for (const char* cause : {"error 10028, too_many_requests", "error 11051, system_maintenance",
                            "it closed the connection", "the link is silent"})
    EXPECT_TRUE(Contains(rig.feed().err(), cause));
  EXPECT_TRUE(rig.Reads("the feed has lost its venue"));
}

TEST_F(Deribit, ARefusalOrAnUnknownCoinEndsWithTheVenuesReason) {
  const Finished refused = RunToItsEnd(
      [](Gateway& gateway) {
        gateway.Read();
        gateway.Write(ErrorReply(13009, "unauthorized"));
        gateway.Read();
      },
      certificate->Trust());
  EXPECT_EQ(refused.status, 1);
  EXPECT_TRUE(Contains(refused.err, "Deribit: public/set_heartbeat: error 13009, unauthorized"));

  const Finished unknown = RunToItsEnd(
      [](Gateway& gateway) {
        while (true) gateway.Write({{"id", gateway.Read()["id"]}, {"result", json::array()}});
      },
      certificate->Trust());
  EXPECT_EQ(unknown.status, 1);
  EXPECT_TRUE(Contains(unknown.err, "it has no channel trades.BTC-PERPETUAL.100ms"));
}

TEST_F(Deribit, RefusesACertificateThatIsUntrustedOrIsAnotherHosts) {
  const auto never = [](Gateway& /*gateway*/) { FAIL(); };
  const Certificate stranger;
  const Finished untrusted = RunToItsEnd(never, stranger.Trust());
  EXPECT_EQ(untrusted.status, 1);
  EXPECT_TRUE(
      Contains(untrusted.err, "its certificate cannot be trusted: self-signed certificate"));

  certificate.emplace("127.0.0.2");
  EXPECT_TRUE(Contains(RunToItsEnd(never, certificate->Trust()).err,
                       "cannot be trusted: IP address mismatch"));
}

TEST(DeribitChain, AnExpiryIsGivenOutAgainWhenItsForwardHasMoved) {
  CoinChain chain;
  std::vector<double> bids;
  const auto update = [&](double strike, Right right, double price) {
    bids.clear();
    chain.Update({Start(), strike, price, price, right},
                 [&](const Quote& quote) { bids.push_back(std::round(quote.bid)); });
    return bids;
  };
  EXPECT_EQ(update(1e4, Right::kCall, 0.1), std::vector<double>{});
  EXPECT_EQ(update(1e4, Right::kPut, 0.1), (std::vector<double>{1000, 1000}));
  EXPECT_EQ(update(2e4, Right::kCall, 0.01), std::vector<double>{100});
  EXPECT_EQ(update(1e4, Right::kCall, 0.1001), std::vector<double>{1001});
  EXPECT_EQ(update(1e4, Right::kCall, 0.3), (std::vector<double>{3750, 1250, 125}));
}

TEST(Backoff, DoublesUpToALimitAndDiffersBetweenClients) {
  Backoff backoff(1s, 1);
  for (const int most : {1, 2, 4, 8, 16, 32, 64, 64}) {
    const Duration wait = backoff.Next();
    EXPECT_TRUE(wait >= most * 500ms && wait <= most * 1s) << most;
  }
  EXPECT_NE(Backoff(1s, 1).Next(), Backoff(1s, 2).Next());
}

TEST_F(Deribit, ARealChainThroughTheGatewayGivesTheFilesIndex) {
  SKIP_WITHOUT_REAL_DATA();
  const std::string file = RealData("options/deribit_2026-07-04.csv.gz");
  for (const std::string coin : {"BTC", "ETH"}) {
    // The file's last column is the venue's forward, which its quote channel does not have.
    Gateway::Chain chain;
    std::string without_forwards;
    std::string stamp;
    for (const std::string& line : Split(Volmon({"/bin/gzip", "-dc", file}).out)) {
      const std::vector<std::string> cells = Split(line, ',');
      without_forwards += line.substr(0, line.rfind(',')) + '\n';
      if (cells[2] != coin) continue;
      stamp = cells[0] + 'Z';
      chain[cells[3]] = {std::stod('0' + cells[8]), std::stod('0' + cells[9])};
    }
    const ScriptedServer server = Listen({[&](Gateway& gateway) {
      gateway.Serve(coin, chain, At(stamp));
      gateway.Read();
    }});
    const LiveRig rig("deribit", Settings(server, coin), {certificate->Trust()});
    const double live = rig.Number("index/" + coin + '/', "index.30d");
    EXPECT_NEAR(live, Replayed(rig.state().Write("chain.csv", without_forwards), coin, "index.30d"),
                1e-9);
    EXPECT_NEAR(live, Replayed(file, coin, "index.30d"), 0.05);
  }
}

}  // namespace
}  // namespace volmon
