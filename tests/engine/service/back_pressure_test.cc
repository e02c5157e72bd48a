#include <atomic>
#include <stdexcept>
#include <thread>

#include "engine/pipeline/replayer.h"
#include "engine/service/engine_service.h"
#include "feeds/handler/feed_handler.h"
#include "proto/codec/reading_codec.h"
#include "tests/support/expect.h"
#include "tests/support/loops.h"
#include "tests/support/small_market.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

class ListedEvents : public EventSource {
 public:
  explicit ListedEvents(std::vector<Event> listed) : events(std::move(listed)) {}

  bool IsReady() override { return is_ready; }
  bool Next(Event& event) override {
    EXPECT_TRUE(is_ready) << "this read would have blocked the feed";
    if (next == events.size()) return false;
    event = events[next++];
    return true;
  }

  std::vector<Event> events;
  std::size_t next = 0;
  bool is_ready = true;
};

// A feed that waits, an engine and a subscriber, all on one loop, which any wait would stop.
class WaitingFeed : public testing::Test {
 protected:
  void Start(int days) {
    source.emplace(SmallMarket("AAA", 1, days));
    feed.emplace(loop, *source, AnyPort(), BusOptions{}, FeedOptions{.waits = true},
                 [this] { is_feed_done = true; });
    engine.emplace(loop, ServiceOptions{.feeds = {feed->endpoint()},
                                        .bind = AnyPort(),
                                        .engine = {SmallSetup(), OptionsOf},
                                        .at_model_step = [this] { AtModelStep(); }});
    subscriber.emplace(
        loop, engine->endpoint(), Role::kConsumer, BusOptions{},
        Subscriber::Handlers{
            .on_message =
                [this](const v1::Envelope& envelope) {
                  const Reading reading = Decode(envelope.reading()).value();
                  if (reading.family == Family::kSurface) surfaces.push_back(reading);
                },
            .on_heartbeat =
                [this](const v1::Heartbeat& beat) { health = Decode(beat.health()).value(); }});
  }

  void TearDown() override { are_models_stuck = false; }

  void AtModelStep() const {
    while (are_models_stuck) std::this_thread::sleep_for(1ms);
    if (do_models_throw) throw std::runtime_error("out of order");
  }

  // The times of the model lane's readings in a replay of the same events.
  std::vector<Time> ReplayedTimes() const {
    std::vector<Time> times;
    Engine replay(
        OptionsOf(SmallSetup()), [](const Reading&) {},
        [&](const ModelJob& job) { times.push_back(job.time); });
    for (const Event& event : source->events) replay.Apply(event);
    replay.Finish();
    return times;
  }

  std::atomic<bool> are_models_stuck = false;
  std::atomic<bool> do_models_throw = false;
  bool is_feed_done = false;
  std::vector<Reading> surfaces;
  Reading health{Family::kHealth};
  EventLoop loop;
  std::optional<ListedEvents> source;
  std::optional<FeedHandler> feed;
  std::optional<EngineService> engine;
  std::optional<Subscriber> subscriber;
};

TEST_F(WaitingFeed, IsHeldBackByStuckModelsWhileHeartbeatsGoOnAndLosesNoJob) {
  are_models_stuck = true;
  Start(3);
  ASSERT_GT(source->events.size(), std::size_t{Batcher::kMaxEvents});
  ASSERT_TRUE(RunUntil(loop, [&] { return health[Metric::kEngineLag].number > 0.5; }));
  EXPECT_FALSE(is_feed_done);
  EXPECT_EQ(health[Metric::kFeedSilence].number, 0);
  EXPECT_EQ(health.items.at(0).numbers.back(), Batcher::kMaxEvents);

  are_models_stuck = false;
  const std::vector<Time> expected = ReplayedTimes();
  ASSERT_TRUE(RunUntil(loop, [&] { return is_feed_done && surfaces.size() == expected.size(); }));
  EXPECT_TRUE(std::ranges::equal(surfaces, expected, {}, &Reading::time));
}

TEST_F(WaitingFeed, DoesNotEndBeforeTheLastModelHasRun) {
  are_models_stuck = true;
  Start(1);
  source->events.resize(70);
  ASSERT_LT(ReplayedTimes().size(), ModelWorker::kMaxQueued);
  ASSERT_TRUE(RunUntil(loop, [&] { return health[Metric::kEngineLag].number > 0.5; }));
  EXPECT_FALSE(is_feed_done);
  are_models_stuck = false;
  EXPECT_TRUE(RunUntil(loop, [&] { return is_feed_done; }));
}

TEST_F(WaitingFeed, SendsHeartbeatsWhileItsSourceHasNothingToGive) {
  Start(1);
  source->is_ready = false;
  ASSERT_TRUE(
      RunUntil(loop, [&] { return !health.items.empty() && health.items[0].note == "replaying"; }));
  EXPECT_EQ(source->next, 0U);
  source->is_ready = true;
  EXPECT_TRUE(RunUntil(loop, [&] { return is_feed_done; }));
}

TEST_F(WaitingFeed, ModelsThatThrowAreCountedAndTheEngineGoesOn) {
  do_models_throw = true;
  Start(1);
  const std::size_t jobs = ReplayedTimes().size();
  ASSERT_TRUE(RunUntil(loop, [&] {
    return is_feed_done && surfaces.size() == jobs &&
           health[Metric::kEngineModelFaults].number == static_cast<double>(jobs);
  }));
  EXPECT_EQ(surfaces.back()[Metric::kQVol].status, Status::kNoFit);
  EXPECT_EQ(surfaces.back()[Metric::kQVol].reason, "a model failed: out of order");
}

}  // namespace
}  // namespace volmon
