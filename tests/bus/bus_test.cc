#include <numeric>

#include "bus/zmq/keys.h"
#include "bus/zmq/publisher.h"
#include "bus/zmq/socket.h"
#include "bus/zmq/subscriber.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/loops.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

// Messages carry their numbers, from 1, as input sequences.
void PublishNumbers(Publisher& publisher, std::uint64_t first, std::uint64_t last) {
  v1::Envelope envelope;
  for (std::uint64_t number = first; number <= last; ++number) {
    envelope.mutable_reading()->set_input_sequence(number);
    publisher.Publish(number % 2 == 0 ? "even/" : "odd/", envelope);
  }
}

std::vector<std::uint64_t> Numbers(std::uint64_t count) {
  std::vector<std::uint64_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 1);
  return numbers;
}

struct Listener {
  Listener(EventLoop& loop, const Endpoint& endpoint, Role role, const BusOptions& options = {})
      : subscriber(
            loop, endpoint, role, options,
            {.on_message =
                 [this](const v1::Envelope& e) { numbers.push_back(e.reading().input_sequence()); },
             .on_gap = [this](std::uint64_t count) { missed += count; },
             .on_run = [this] { ++runs; }}) {}

  bool Has(std::uint64_t number) const { return !numbers.empty() && numbers.back() == number; }

  std::vector<std::uint64_t> numbers;
  std::uint64_t missed = 0;
  int runs = 0;
  Subscriber subscriber;
};

TEST(Bus, AMessagePublishedStraightAfterBindArrives) {
  EventLoop loop;
  Publisher publisher(loop, AnyPort(), {});
  PublishNumbers(publisher, 1, 1);
  Listener engine(loop, publisher.endpoint(), Role::kConsumer);
  ASSERT_TRUE(RunUntil(loop, [&] { return engine.Has(1); }));
  EXPECT_EQ(engine.numbers, Numbers(1));
}

TEST(Bus, WhatZeroMqDropsIsFetchedAgain) {
  const BusOptions small_queues{.queue_length = 5};
  EventLoop loop;
  Publisher publisher(loop, AnyPort(), small_queues);
  Listener listener(loop, publisher.endpoint(), Role::kObserver, small_queues);
  ASSERT_TRUE(RunUntil(loop, [&] { return listener.runs == 1; }));
  PublishNumbers(publisher, 1, 100'000);
  ASSERT_TRUE(RunUntil(loop, [&] { return listener.Has(100'000); }));
  EXPECT_EQ(listener.numbers, Numbers(100'000));
  EXPECT_EQ(listener.missed, 0U);
}

TEST(Bus, AnObserverBeyondTheBufferIsToldAndGetsTheLatestOfEachTopic) {
  const BusOptions tiny{.buffer_bytes = 10'000, .queue_length = 5};
  EventLoop loop;
  Publisher publisher(loop, AnyPort(), tiny);
  Listener listener(loop, publisher.endpoint(), Role::kObserver, tiny);
  ASSERT_TRUE(RunUntil(loop, [&] { return listener.runs == 1; }));
  PublishNumbers(publisher, 1, 100'000);
  ASSERT_TRUE(RunUntil(loop, [&] { return listener.Has(100'000); }));
  EXPECT_EQ(listener.numbers.end()[-2], 99'999U);
  EXPECT_EQ(listener.numbers.size() - 2 + listener.missed, 100'000U);
}

TEST(Bus, APausedSubscriberIsToldOfItsGapAndAHealthyOneGetsAll) {
  const BusOptions small{.buffer_bytes = 1'000'000, .queue_length = 5};
  EventLoop loop;
  EventLoop paused_loop;
  Publisher publisher(loop, AnyPort(), small);
  Listener healthy(loop, publisher.endpoint(), Role::kObserver, small);
  Listener paused(paused_loop, publisher.endpoint(), Role::kObserver, small);
  const auto run_both_until = [&](const std::function<bool()>& condition) {
    return RunUntil(loop,
                    [&] { return RunUntil(paused_loop, [] { return true; }) && condition(); });
  };
  ASSERT_TRUE(run_both_until([&] { return healthy.runs == 1 && paused.runs == 1; }));
  for (std::uint64_t last = 10'000; last <= 100'000; last += 10'000) {
    PublishNumbers(publisher, last - 9999, last);
    ASSERT_TRUE(RunUntil(loop, [&] { return healthy.Has(last); }));
  }
  EXPECT_EQ(healthy.numbers, Numbers(100'000));
  ASSERT_TRUE(run_both_until([&] { return paused.Has(100'000); }));
  EXPECT_GT(paused.missed, 80'000U);
  EXPECT_EQ(paused.numbers.size() - 2 + paused.missed, 100'000U);
}

TEST(Bus, APublisherThatWaitsLosesNothingHoweverSmallItsBuffer) {
  EventLoop loop;
  Publisher publisher(loop, AnyPort(), {.buffer_bytes = 100'000, .queue_length = 5});
  std::uint64_t sent = 0;
  const auto fill = [&] {
    for (; sent < 5000 && publisher.HasRoom(); ++sent)
      PublishNumbers(publisher, sent + 1, sent + 1);
  };
  publisher.WaitForConsumers(fill);
  fill();
  EXPECT_LT(sent, 5000U);
  Listener engine(loop, publisher.endpoint(), Role::kConsumer);
  ASSERT_TRUE(RunUntil(loop, [&] { return sent == 5000 && publisher.AllConsumed(); }));
  EXPECT_EQ(engine.numbers, Numbers(5000));
}

TEST(Bus, ASubscriberFollowsARestartedPublisher) {
  EventLoop loop;
  auto publisher = std::make_unique<Publisher>(loop, AnyPort(), BusOptions{});
  const Endpoint endpoint = publisher->endpoint();
  Listener listener(loop, endpoint, Role::kObserver);
  PublishNumbers(*publisher, 1, 3);
  ASSERT_TRUE(RunUntil(loop, [&] { return listener.Has(3); }));
  publisher.reset();
  // ZeroMQ frees a port a moment after its socket closes.
  ASSERT_TRUE(RunUntil(loop, [&] {
    if (!publisher)
      ErrorOf([&] { publisher = std::make_unique<Publisher>(loop, endpoint, BusOptions{}); });
    return publisher != nullptr;
  }));
  PublishNumbers(*publisher, 4, 5);
  ASSERT_TRUE(RunUntil(loop, [&] { return listener.Has(5); }));
  EXPECT_EQ(listener.numbers, Numbers(5));
  EXPECT_EQ(listener.runs, 2);
}

TEST(Bus, MalformedRequestsDoNotDisturbThePublisher) {
  EventLoop loop;
  Publisher publisher(loop, AnyPort(), {});
  Socket stranger(loop, zmq::socket_type::dealer, 10,
                  [](Socket::Frames /*reply*/) { ADD_FAILURE(); });
  stranger.Connect(publisher.endpoint().Recovery());
  stranger.Send({"\xff\xff\xff"});
  stranger.Send({"", "too", "many", "frames", "here"});
  PublishNumbers(publisher, 1, 2);
  Listener listener(loop, publisher.endpoint(), Role::kConsumer);
  EXPECT_TRUE(RunUntil(loop, [&] { return listener.Has(2); }));
}

TEST(Bus, BindingBeyondLoopbackMustBeAskedFor) {
  EventLoop loop;
  EXPECT_TRUE(
      Contains(ErrorOf([&] { const Publisher publisher(loop, Endpoint("tcp://*:5550"), {}); }),
               "bus.allow_remote"));
}

TEST(Bus, OnlyAnAllowedKeyGetsAnything) {
  const TempFolder folder;
  for (const char* name : {"engine", "desk", "stranger"}) WriteKeyPair(folder.Path(name));
  EventLoop loop;
  Publisher publisher(loop, AnyPort(),
                      {.keys = {folder.Path("engine.secret"), {folder.Path("desk.public")}}});
  const auto keys = [&](const std::string& own, const std::string& expected) {
    return BusOptions{
        .keys = {.secret = folder.Path(own + ".secret"),
                 .publishers = {{publisher.endpoint().str(), folder.Path(expected + ".public")}}}};
  };
  PublishNumbers(publisher, 1, 3);  // These can come only through the second socket.
  Listener no_key(loop, publisher.endpoint(), Role::kConsumer);
  Listener stranger(loop, publisher.endpoint(), Role::kConsumer, keys("stranger", "engine"));
  Listener misled(loop, publisher.endpoint(), Role::kConsumer, keys("desk", "stranger"));
  Listener desk(loop, publisher.endpoint(), Role::kConsumer, keys("desk", "engine"));

  // The second socket must refuse too, even a peer that knows the run.
  v1::Envelope envelope;
  envelope.mutable_reading()->set_input_sequence(4);
  publisher.Publish("even/", envelope);
  v1::Request request;
  request.set_run_id(envelope.run_id());
  request.set_resend_from(1);
  int replies = 0;
  Socket asker(loop, zmq::socket_type::dealer, 10, [&](Socket::Frames) { ++replies; });
  asker.Connect(publisher.endpoint().Recovery());
  asker.Send({request.SerializeAsString()});

  std::uint64_t last = 4;
  Timer ticker(loop);
  ticker.Every(5ms, [&] {
    if (++last <= 60) PublishNumbers(publisher, last, last);
  });
  ASSERT_TRUE(RunUntil(loop, [&] { return desk.Has(60); }));
  EXPECT_EQ(desk.numbers, Numbers(60));
  EXPECT_EQ(replies, 0);
  for (const Listener* refused : {&no_key, &stranger, &misled}) {
    EXPECT_EQ(refused->runs, 0);
    EXPECT_TRUE(refused->numbers.empty());
  }
}

TEST(Endpoint, TheSecondSocketIsTheNextPortUp) {
  EXPECT_EQ(Endpoint("localhost:5550").Recovery().str(), "tcp://127.0.0.1:5551");
  EXPECT_EQ(Endpoint("ipc://feed").Recovery().str(), "ipc://feed.recovery");
  EXPECT_TRUE(Contains(ErrorOf([] { return Endpoint("5550"); }), "tcp://127.0.0.1:5550"));
}

}  // namespace
}  // namespace volmon
