#include <fmt/core.h>
#include <zmq.hpp>

#include "bench/benches.h"
#include "bench/measure.h"
#include "bench/stages.h"
#include "bench/workload.h"
#include "feeds/handler/feed_handler.h"
#include "proto/codec/event_codec.h"
#include "tests/support/process.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

constexpr std::size_t kBatch = Batcher::kMaxEvents;
constexpr std::size_t kQuotes = 16'384 * kBatch;
constexpr int kRounds = 3;

// The chain, and then a market of ten million quotes a second, in groups that share a stamp.
class Flood : public EventSource {
 public:
  Flood(std::size_t count, std::size_t group) : count_(count), group_(group) {}

  bool Next(Event& event) override {
    const bool is_chain = sent_ < work_.chain.size();
    if (!is_chain && left_in_group_-- == 0) {
      left_in_group_ = group_ - 1;
      now_ += 100ns * group_;
    }
    event = {now_, name_, is_chain ? work_.chain[sent_] : quotes_[sent_ % kDistinct]};
    return sent_++ < count_;
  }

 private:
  static constexpr std::size_t kDistinct = 1 << 16;

  const Workload& work_ = FullChain();
  std::vector<Quote> quotes_ = Requotes(work_.chain, kDistinct);
  Symbol name_{"SPX"};
  Time now_ = work_.time;
  std::size_t count_;
  std::size_t group_;
  std::size_t sent_ = 0;
  std::size_t left_in_group_ = 0;
};

// Takes the rate over the last nine tenths of a run, once the queues have filled.
class Meter {
 public:
  Meter(Stages& stages, std::size_t count) : stages_(stages), count_(count) {}

  void Note(std::size_t received) {
    if (received < count_ / 10) {
      first_ = received;
      start_ = MarketNow();
    } else if (received + 2 * kBatch >= count_) {
      stages_.Finish(static_cast<double>(received - first_) / Seconds(MarketNow() - start_));
    }
  }

 private:
  Stages& stages_;
  std::size_t count_;
  std::size_t first_ = 0;
  Time start_;
};

double ThroughEngine(std::size_t count, std::size_t group, bool journals) {
  const TempFolder folder;
  Stages stages;
  stages.Start([&](const std::string& /*none*/) {
    EventLoop loop;
    Flood flood(count, group);
    const FeedHandler feed(loop, flood, Endpoint("tcp://127.0.0.1:*"), {}, {.waits = true}, [] {});
    stages.Ready(feed.endpoint().str());
    WaitUntil([&] { return stages.board().is_heard.load(); });
    loop.Run();
  });
  StartEngine(stages, journals ? folder.Path("journal") : "");
  Meter meter(stages, count);
  StartSubscriber(stages, [&](const IndexReading& index) { meter.Note(index.input_sequence); });
  return stages.Results()[0];
}

// One hop. The sender fills the same message again, and the receiver parses into an arena.
double Bare() {
  Stages stages;
  stages.Start([&](const std::string& /*none*/) {
    zmq::context_t context;
    zmq::socket_t socket(context, zmq::socket_type::push);
    socket.set(zmq::sockopt::sndhwm, 32);
    socket.bind("tcp://127.0.0.1:*");
    stages.Ready(socket.get(zmq::sockopt::last_endpoint));
    v1::EventBatch batch;
    batch.set_underlying("SPX");
    for (std::size_t i = 0; i < kBatch; ++i) batch.add_events();
    Flood flood(kQuotes, kBatch);
    for (Event event;;) {
      for (v1::Event& message : *batch.mutable_events()) {
        flood.Next(event);
        Encode(event, message);
      }
      zmq::message_t frame(batch.ByteSizeLong());
      batch.SerializeWithCachedSizesToArray(frame.data<std::uint8_t>());
      socket.send(frame, zmq::send_flags::none);
    }
  });
  stages.Start([&](const std::string& sender) {
    zmq::context_t context;
    zmq::socket_t socket(context, zmq::socket_type::pull);
    socket.set(zmq::sockopt::rcvhwm, 32);
    socket.connect(sender);
    stages.Ready();
    Meter meter(stages, kQuotes);
    std::vector<char> block(1 << 20);
    std::size_t received = 0;
    for (zmq::message_t frame; socket.recv(frame);) {
      google::protobuf::Arena arena(block.data(), block.size());
      auto* batch = google::protobuf::Arena::CreateMessage<v1::EventBatch>(&arena);
      batch->ParseFromArray(frame.data(), static_cast<int>(frame.size()));
      meter.Note(received += batch->events_size());
    }
  });
  return stages.Results()[0];
}

std::string Millions(double rate) { return fmt::format("{:.3g} million", rate / 1e6); }

}  // namespace

void BenchThroughput() {
  std::array<std::vector<double>, 3> rates;
  for (int round = 0; round < kRounds; ++round) {
    rates[0].push_back(Bare());
    rates[1].push_back(ThroughEngine(kQuotes, kBatch, false));
    rates[2].push_back(ThroughEngine(kQuotes, kBatch, true));
  }
  const double bare = Quantile(rates[0], 0.5);
  const double plain = Quantile(rates[1], 0.5);
  const double journalled = Quantile(rates[2], 0.5);
  PrintAtLeast(0.6, "Quotes a second from feed to subscriber", Millions(plain), Millions(bare),
               plain / bare);
  PrintAtLeast(0.4, "The same with the journal", Millions(journalled), Millions(bare),
               journalled / bare);
  PrintRow("The same with the journal, and a stamp of its own on each quote",
           Millions(ThroughEngine(kQuotes / 8, 1, true)));
}

}  // namespace volmon
