#include <thread>

#include <fmt/core.h>
#include <sys/prctl.h>
#include <zmq.hpp>

#include "bench/benches.h"
#include "bench/measure.h"
#include "bench/stages.h"
#include "bench/workload.h"
#include "feeds/handler/batcher.h"
#include "proto/codec/event_codec.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

constexpr Duration kPerQuote = 10us;
constexpr Duration kWarmUp = 500ms;
constexpr Duration kLength = 2s;
constexpr int kDelayRounds = 7;

// 100,000 quotes a second, in bursts that are stamped as they begin.
class Bursts {
 public:
  explicit Bursts(int size) : size_(size) { prctl(PR_SET_TIMERSLACK, 1); }

  // Sleeps until the next is due.
  void Next(const std::function<void(const Event&)>& send) {
    due_ += size_ * kPerQuote;
    due_ = std::max(due_, std::chrono::steady_clock::now() - size_ * kPerQuote);
    std::this_thread::sleep_until(due_);
    const Time now = MarketNow();
    for (int i = 0; i < size_; ++i) send({now, name_, quotes_[sent_++ % quotes_.size()]});
    send({now, name_, TimeMark{}});
  }

 private:
  int size_;
  std::vector<Quote> quotes_ = Requotes(FullChain().chain, 1 << 16);
  Symbol name_{"SPX"};
  std::size_t sent_ = 0;
  std::chrono::steady_clock::time_point due_;
};

class Stopwatch {
 public:
  explicit Stopwatch(Stages& stages) : stages_(stages) { delays_.reserve(kLength / kPerQuote); }

  void Note(Time sent) {
    const Time now = MarketNow();
    start_ = start_.value_or(now + kWarmUp);
    if (now > *start_ + kLength) {
      stages_.Finish(Quantile(delays_, 0.5), Quantile(delays_, 0.99));
    } else if (now > *start_) {
      delays_.push_back(Seconds(now - sent));
    }
  }

 private:
  Stages& stages_;
  std::optional<Time> start_;
  std::vector<double> delays_;
};

std::array<double, 2> ThroughEngine(int burst) {
  Stages stages;
  stages.Start([&](const std::string& /*none*/) {
    EventLoop loop;
    Publisher publisher(loop, Endpoint("tcp://127.0.0.1:*"), kBus);
    publisher.OnHeartbeat([](v1::Heartbeat& beat) { beat.set_simulated(true); });
    Batcher batcher(publisher);
    for (const Quote& quote : FullChain().chain)
      batcher.Add({FullChain().time, Symbol("SPX"), quote});
    stages.Ready(publisher.endpoint().str());
    Bursts bursts(burst);
    std::function<void()> send = [&] {
      bursts.Next([&](const Event& event) { batcher.Add(event); });
      batcher.Flush();
      loop.Post(send);
    };
    loop.Post(send);
    loop.Run();
  });
  StartEngine(stages);
  Stopwatch stopwatch(stages);
  StartSubscriber(stages, [&](const IndexReading& index) { stopwatch.Note(index.time); });
  return stages.Results();
}

zmq::socket_t Bound(zmq::context_t& context, Stages& stages) {
  zmq::socket_t socket(context, zmq::socket_type::pub);
  socket.bind("tcp://127.0.0.1:*");
  stages.Ready(socket.get(zmq::sockopt::last_endpoint));
  return socket;
}

zmq::socket_t Connected(zmq::context_t& context, const std::string& address) {
  zmq::socket_t socket(context, zmq::socket_type::sub);
  socket.set(zmq::sockopt::subscribe, "");
  socket.connect(address);
  return socket;
}

// The same batches, which the relay passes on unread.
std::array<double, 2> ThroughRelay(int burst) {
  Stages stages;
  stages.Start([&](const std::string& /*none*/) {
    zmq::context_t context;
    zmq::socket_t out = Bound(context, stages);
    v1::EventBatch batch;
    for (int i = 0; i <= burst; ++i) batch.add_events();
    for (Bursts bursts(burst);;) {
      bursts.Next(
          [&, i = 0](const Event& event) mutable { Encode(event, *batch.mutable_events(i++)); });
      out.send(zmq::buffer(batch.SerializeAsString()), zmq::send_flags::none);
    }
  });
  stages.Start([&](const std::string& feed) {
    zmq::context_t context;
    zmq::socket_t in = Connected(context, feed);
    zmq::socket_t out = Bound(context, stages);
    for (zmq::message_t frame; in.recv(frame);) out.send(frame, zmq::send_flags::none);
  });
  stages.Start([&](const std::string& relay) {
    zmq::context_t context;
    zmq::socket_t in = Connected(context, relay);
    stages.Ready();
    Stopwatch stopwatch(stages);
    v1::EventBatch batch;
    for (zmq::message_t frame; in.recv(frame);) {
      batch.ParseFromArray(frame.data(), static_cast<int>(frame.size()));
      stopwatch.Note(Time{Duration{batch.events(0).time_ns()}});
    }
  });
  return stages.Results();
}

}  // namespace

void BenchDelay() {
  for (const auto& [burst, work] :
       {std::pair(100, "Delay from quote to index"), {20, "The same in bursts of 20"}}) {
    std::array<std::vector<double>, 2> ours;
    std::array<std::vector<double>, 2> theirs;
    for (int round = 0; round < kDelayRounds; ++round) {
      for (const auto& [delays, all] :
           {std::pair(ThroughRelay(burst), &theirs), {ThroughEngine(burst), &ours}}) {
        (*all)[0].push_back(delays[0]);
        (*all)[1].push_back(delays[1]);
      }
    }
    for (const auto& [i, target, name] :
         {std::tuple(0, 1.3, "median"), {1, 2.0, "99th percentile"}}) {
      const double our = Quantile(ours[i], 0.5);
      const double their = Quantile(theirs[i], 0.5);
      PrintAtMost(target, fmt::format("{}: {}", work, name), Span(our), Span(their), our / their);
    }
  }
}

}  // namespace volmon
