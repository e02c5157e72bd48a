#include "engine/service/engine_service.h"

#include "bus/zmq/socket.h"
#include "config/settings.h"
#include "proto/codec/event_codec.h"
#include "proto/codec/reading_codec.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/loops.h"
#include "tests/support/markets.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

// An engine between a live feed that sends whatever it is told, and a subscriber.
class LiveEngine : public testing::Test {
 protected:
  void SetUp() override {
    const Endpoint address("ipc://" + folder.Path("feed"));
    feed.Bind(address);
    engine.emplace(
        loop, ServiceOptions{.feeds = {address}, .bind = AnyPort(), .engine = {{}, OptionsOf}});
    subscriber.emplace(
        loop, engine->endpoint(), Role::kObserver, BusOptions{},
        Subscriber::Handlers{
            .on_message = [this](const v1::Envelope& envelope) { Keep(envelope.reading()); },
            .on_heartbeat = [this](const v1::Heartbeat& beat) { Keep(beat.health()); }});
    ASSERT_TRUE(RunUntil(loop, [&] {
      return latest.contains(Family::kHealth) && latest[Family::kHealth].items.at(0).note == "live";
    }));
  }

  void Keep(const v1::Reading& message) {
    const Reading reading = Decode(message).value();
    latest[reading.family] = reading;
  }

  // The feed's own clock stands still, so that the engine's lag behind it can only grow.
  std::string Numbered(const std::vector<Event>& events) {
    v1::Envelope envelope;
    envelope.mutable_events()->set_underlying("SPX");
    for (const Event& event : events) Encode(event, *envelope.mutable_events()->add_events());
    return sender.Append("market/SPX/", envelope, ReliableSender::Instant(1s));
  }

  void Send(const std::string& bytes) { feed.Send({"market/SPX/", bytes}); }
  double Health(Metric metric) { return latest[Family::kHealth][metric].number; }

  TempFolder folder;
  EventLoop loop;
  ReliableSender sender{1, 1 << 20, {}};
  Socket feed{loop, zmq::socket_type::xpub, 100'000, [this](Socket::Frames) {
                feed.Send({"heartbeat/", sender.Beat({}, ReliableSender::Instant(1s))});
              }};
  std::optional<EngineService> engine;
  std::optional<Subscriber> subscriber;
  std::map<Family, Reading> latest;
};

TEST_F(LiveEngine, DropsAndCountsWhatIsMalformedOversizedOrFarInTheFuture) {
  const Time time = At("2024-03-13 10:00");
  Send("\xff\xff no envelope");
  feed.Send({"one frame"});
  Send(Numbered({{time, {}, Tick{{}, 100}}}) + "\x2a\x7f cut short");
  Send(Numbered(std::vector<Event>(900'000, {time + 1h, {}, Tick{{}, 100}})));
  Send(Numbered({{At("2099-01-05 10:00"), {}, TimeMark{}},
                 {std::chrono::system_clock::now() + 1h, {}, Tick{{}, 100}},
                 {time + 1h, {}, Tick{{}, std::nan("")}}}));
  Send(Numbered({{time, {}, Tick{{}, 100}}, {time, {}, TimeMark{}}}));
  ASSERT_TRUE(RunUntil(loop, [&] {
    return latest.contains(Family::kRealized) && Health(Metric::kEngineDropped) >= 7;
  }));
  EXPECT_EQ(Health(Metric::kEngineDropped), 7);
  EXPECT_EQ(Health(Metric::kEngineMissed), 0);
  EXPECT_EQ(latest[Family::kRealized].time, time);
  EXPECT_EQ(latest[Family::kRealized].input_sequence, 1U);
}

TEST_F(LiveEngine, ConflatesQuotesButNoTickWhenItFallsBehindAndReportsItsLag) {
  Time time = At("2024-03-13 10:00");
  std::uint64_t sent = 0;
  ASSERT_TRUE(RunUntil(loop, [&] {
    if (Health(Metric::kEngineConflated) > 0) return true;
    std::vector<Event> events{{time += 1ms, {}, Tick{{}, 100}}};
    for (int i = 0; i < 9; ++i)
      events.push_back({time += 1ms, {}, Quote{At("2024-04-19 16:00"), 100, 1, 2}});
    Send(Numbered(events));
    sent += events.size();
    return false;
  }));
  EXPECT_GT(Health(Metric::kEngineLag), 0.25);
  Send(Numbered({{time += 1min, {}, TimeMark{}}}));
  ASSERT_TRUE(RunUntil(loop, [&] { return latest[Family::kRealized].time == time; }));
  const std::uint64_t applied = latest[Family::kRealized].input_sequence;
  EXPECT_GT(applied, sent / 10);
  EXPECT_TRUE(RunUntil(loop, [&] {
    return Health(Metric::kEngineConflated) == static_cast<double>(sent - applied);
  }));
}

}  // namespace
}  // namespace volmon
