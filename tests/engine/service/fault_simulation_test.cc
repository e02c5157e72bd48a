// Two feeds and an engine, with the real protocol, journal and recovery, on a network, a disk and a
// clock that a seed drives. `./run faults` runs it with many more seeds.

#include <cstdlib>
#include <deque>
#include <iostream>
#include <random>

#include "bus/reliable_receiver.h"
#include "bus/reliable_sender.h"
#include "engine/journal/durable_engine.h"
#include "engine/pipeline/model_lane.h"
#include "engine/service/event_validator.h"
#include "proto/codec/event_codec.h"
#include "tests/support/expect.h"
#include "tests/support/memory_disk.h"
#include "tests/support/small_market.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

using Tally = std::map<std::string, std::uint64_t>;

// What an engine has published.
struct Output {
  std::map<std::tuple<Symbol, Family, Time, std::uint64_t>, std::vector<Value>> all;
  std::map<std::pair<Symbol, Family>, Reading> latest;
  std::map<Symbol, ModelJob> latest_jobs;

  void Add(const Reading& r) {
    all[{r.underlying, r.family, r.time, r.input_sequence}] = r.values;
    latest[{r.underlying, r.family}] = r;
  }
};

class FaultyWorld {
 public:
  // Seed 0 has no faults.
  FaultyWorld(unsigned seed, const std::vector<std::vector<Event>>& sources, Tally& tally)
      : random_(seed), disk_(seed), tally_(tally), severity_(seed == 0 ? 0 : 0.3 + Uniform()) {
    for (const auto& events : sources) {
      Feed& feed = feeds_.emplace_back(Feed{"feed" + std::to_string(feeds_.size()), events});
      StartFeed(feed);
    }
    journal_ = {.segment_bytes = random_() % 100'000, .max_bytes = random_() % 2'000'000};
  }

  Output Run() {
    for (int step = 0;
         !engine_ || !std::ranges::all_of(feeds_, [&](const Feed& f) { return IsDone(f); });
         ++step) {
      if (step == 100'000) throw std::runtime_error("the feeds never finish");
      if (step == 600) severity_ = 0;
      try {
        Step();
      } catch (const MemoryDisk::Killed&) {
        ++tally_["kills within a write"];
        engine_.reset();
      }
    }
    ModelLane lane(OptionsOf(setup_).models,
                   [this](const Reading& reading) { output_.Add(reading); });
    for (const auto& [underlying, job] : output_.latest_jobs) lane.Run(job);
    return output_;
  }

 private:
  using Channel = std::deque<std::string>;

  struct Feed {
    std::string name;
    const std::vector<Event>& events;
    std::size_t sent = 0;
    std::uint64_t run_id = 0;
    std::optional<std::uint64_t> last_sequence;
    std::optional<ReliableSender> sender;
    Channel stream, requests, replies;
    bool is_paused = false;
    std::unique_ptr<ReliableReceiver> receiver;
  };

  double Uniform() { return static_cast<double>(random_()) / 0x1p32; }

  bool Fault(const char* name, double chance) {
    const bool happens = Uniform() < severity_ * chance;
    if (happens) ++tally_[name];
    return happens;
  }

  void Send(Channel& channel, std::string_view bytes) {
    if (Fault("drops", 0.1)) return;
    for (int copies = Fault("duplicates", 0.05) ? 2 : 1; copies > 0; --copies) {
      const std::size_t ahead =
          !channel.empty() && Fault("reorderings", 0.1) ? 1 + random_() % channel.size() : 0;
      channel.emplace(channel.end() - static_cast<std::ptrdiff_t>(ahead), bytes);
    }
  }

  static void Disconnect(Feed& feed) {
    for (Channel* channel : {&feed.stream, &feed.requests, &feed.replies}) channel->clear();
  }

  // Like `feed file`, it begins again from the start of its events.
  void StartFeed(Feed& feed) {
    Disconnect(feed);
    feed.sent = 0;
    feed.last_sequence.reset();
    feed.sender.emplace(feed.run_id = ++runs_, 64 << 20, now_);
    feed.sender->WaitForConsumers();
  }

  void StartEngine() {
    output_.latest.clear();
    output_.latest_jobs.clear();
    engine_.emplace(DurableEngine::Options{setup_, OptionsOf, &disk_, journal_},
                    DurableEngine::Sinks{
                        [this](const Reading& reading) { output_.Add(reading); },
                        [this](const ModelJob& job) { output_.latest_jobs[job.underlying] = job; },
                        [](std::string_view what) { FAIL() << what; },
                        [this](const std::string& text) {
                          if (text.find("torn tail") != std::string::npos)
                            ++tally_["torn tails cut"];
                        }},
                    disk_.now);
    for (Feed& feed : feeds_) {
      Disconnect(feed);
      feed.is_paused = false;
      feed.receiver = std::make_unique<ReliableReceiver>(
          Role::kConsumer,
          ReliableReceiver::Handlers{
              .on_message =
                  [&](const v1::Envelope& envelope) {
                    Consume(
                        {feed.name, envelope.run_id(), envelope.sequence(), {}, envelope.has_end()},
                        "");
                  },
              .on_gap = [](std::uint64_t missed) { FAIL() << "missed " << missed; },
              .consumed_of = [this](std::uint64_t run) { return engine_->ConsumedOf(run); },
              .consumer_id = 1,
              .on_events =
                  [&](const v1::RawEnvelope& envelope) {
                    Consume({feed.name, envelope.run_id(), envelope.sequence()}, envelope.events());
                  }},
          ReliableReceiver::Link{[&](std::string_view bytes) { Send(feed.requests, bytes); },
                                 [&](bool paused) { feed.is_paused = paused; }},
          now_);
    }
  }

  void Consume(Input input, std::string_view batch) {
    EventValidator({}, engine_->engine(), [](std::string_view what) {
      FAIL() << what;
    }).Admit(batch, FeedTime::kItsOwn, disk_.now, input.events);
    engine_->Take(input, disk_.now);
  }

  // Batches and time marks fall differently in each run, as they do at different speeds.
  void Publish(Feed& feed) {
    v1::Envelope envelope;
    if (feed.sent == feed.events.size()) {
      envelope.mutable_end();
    } else {
      const Symbol underlying = feed.events[feed.sent].underlying;
      v1::EventBatch& batch = *envelope.mutable_events();
      batch.set_underlying(underlying.str());
      const auto has_more = [&] {
        return feed.sent < feed.events.size() && feed.events[feed.sent].underlying == underlying;
      };
      for (auto left = 1 + random_() % 12; left > 0 && has_more(); --left)
        Encode(feed.events[feed.sent++], *batch.add_events());
      const Time time = feed.events[feed.sent - 1].time;
      if (feed.sent < feed.events.size() && feed.events[feed.sent].time > time &&
          random_() % 2 == 0)
        Encode(Event{time, underlying, TimeMark{}}, *batch.add_events());
    }
    Send(feed.stream, feed.sender->Append("topic", envelope, now_));
    if (envelope.has_end()) feed.last_sequence = envelope.sequence();
  }

  bool IsDone(const Feed& feed) const {
    return feed.last_sequence == engine_->ConsumedOf(feed.run_id) && feed.sender->AllConsumed();
  }

  static std::string Pop(Channel& channel) {
    std::string bytes = std::move(channel.front());
    channel.pop_front();
    return bytes;
  }

  void Step(Feed& feed) {
    if (Fault("feed restarts", 0.003)) StartFeed(feed);
    for (auto count = random_() % 5; count > 0 && !feed.last_sequence; --count) Publish(feed);
    if (random_() % 4 == 0) Send(feed.stream, feed.sender->Beat({}, now_));
    if (!feed.requests.empty()) {
      if (const auto reply = feed.sender->Answer("engine", Pop(feed.requests), now_))
        Send(feed.replies, *reply);
    }
    if (!feed.replies.empty()) feed.receiver->OnReply(Pop(feed.replies), now_);
    for (auto count = random_() % 9; count > 0 && !feed.is_paused && !feed.stream.empty(); --count)
      feed.receiver->OnStream(Pop(feed.stream), now_);
    if (random_() % 4 == 0) feed.receiver->OnTimer(now_);
  }

  void Step() {
    now_ += 200ms;
    disk_.now += 200ms;
    disk_.chance_of_kill = severity_ * 0.002;
    disk_.is_full = disk_.is_full ? random_() % 10 != 0 : Fault("full disks", 0.004);
    if (random_() % 10 == 0) disk_.Sync();
    if (Fault("kills", 0.006)) engine_.reset();
    if (Fault("losses of power", 0.004)) {
      engine_.reset();
      disk_.LosePower();
    }
    if (!engine_) StartEngine();
    for (Feed& feed : feeds_) Step(feed);
  }

  std::mt19937 random_;
  MemoryDisk disk_;
  Tally& tally_;
  double severity_;
  EngineSetup setup_ = SmallSetup();
  JournalOptions journal_;
  ReliableSender::Instant now_;
  std::uint64_t runs_ = 0;
  std::deque<Feed> feeds_;
  std::optional<DurableEngine> engine_;
  Output output_;
};

TEST(FaultSimulation, EveryReadingIsTheCleanRunsAndSoAreTheFinalOnes) {
  std::vector<Event> both = SmallMarket("AAA", 1);
  std::ranges::copy(SmallMarket("BBB", 2), std::back_inserter(both));
  std::ranges::stable_sort(both, {}, &Event::time);
  const std::vector sources{both, SmallMarket("CCC", 3)};
  Tally tally;
  const Output clean = FaultyWorld(0, sources, tally).Run();
  ASSERT_EQ(clean.latest.size(), 3 * MarketFamilies().size());

  const char* wanted = std::getenv("VOLMON_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  const auto seeds = static_cast<unsigned>(wanted != nullptr ? std::stoul(wanted) : 300);
  for (unsigned seed = 1; seed <= seeds; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Output faulty = FaultyWorld(seed, sources, tally).Run();
    ASSERT_TRUE(faulty.latest == clean.latest);
    for (const auto& [key, values] : faulty.all)
      ASSERT_TRUE(clean.all.contains(key) && clean.all.at(key) == values);
  }
  EXPECT_EQ(tally.size(), 9U);
  std::cout << seeds << " seeds, with:\n";
  for (const auto& [fault, count] : tally) std::cout << "  " << count << ' ' << fault << '\n';
}

}  // namespace
}  // namespace volmon
