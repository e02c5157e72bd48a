#include "feeds/handler/feed_handler.h"

#include <utility>

#include "proto/codec/topics.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

// A turn ends after this many events, so that requests and signals are served while a file is read
// at full speed.
constexpr int kEventsPerTurn = 4 * Batcher::kMaxEvents;

// A source that has nothing ready is asked again after this long.
constexpr Duration kSourcePollPeriod = 1ms;

}  // namespace

FeedHandler::FeedHandler(EventLoop& loop, EventSource& source, const Endpoint& bind,
                         const BusOptions& bus, const FeedOptions& options, EventLoop::Task on_done)
    : source_(source),
      waits_(options.waits),
      on_done_(std::move(on_done)),
      publisher_(loop, bind, bus),
      pacer_(options.speed),
      timer_(loop) {
  if (waits_) publisher_.WaitForConsumers([this] { OnProgress(); });
  if (options.is_simulated)
    publisher_.OnHeartbeat([](v1::Heartbeat& beat) { beat.set_simulated(true); });
  timer_.After(0s, [this] { Pump(); });
}

void FeedHandler::Pump() {
  if (!publisher_.HasRoom()) {
    state_ = State::kHeldBack;
    return;
  }
  Duration wait{0};
  for (int i = 0; i < kEventsPerTurn; ++i) {
    if (!next_ && !source_.IsReady()) {
      wait = kSourcePollPeriod;
      break;
    }
    if (!next_ && !source_.Next(next_.emplace())) {
      End();
      return;
    }
    if (next_->time != last_time_) {
      wait = pacer_.Wait(next_->time, Pacer::Clock::now());
      if (wait > 0s) {
        batcher_.MarkComplete();
        break;
      }
      last_time_ = next_->time;
    }
    batcher_.Add(*next_);
    next_.reset();
  }
  batcher_.Flush();
  timer_.After(wait, [this] { Pump(); });
}

void FeedHandler::End() {
  batcher_.Flush();
  v1::Envelope envelope;
  envelope.mutable_end();
  publisher_.Publish(std::string(kEndTopic), envelope);
  state_ = State::kEnded;
  if (!waits_) OnProgress();
}

void FeedHandler::OnProgress() {
  if (state_ == State::kHeldBack) {
    state_ = State::kSending;
    Pump();
  } else if (state_ == State::kEnded && (!waits_ || publisher_.AllConsumed())) {
    state_ = State::kDone;
    on_done_();
  }
}

}  // namespace volmon
