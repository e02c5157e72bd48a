#include "engine/service/feed_input.h"

#include <utility>

#include <spdlog/spdlog.h>

#include "base/text.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

// Events are gathered for conflation up to these limits.
constexpr Duration kLongestHold = 50ms;
constexpr std::size_t kMostHeld = 100'000;

// A feed is reported as silent after this long without a heartbeat; it sends five a second.
constexpr Duration kLongSilence = 3s;

constexpr std::size_t kLongestVenueFault = 500;

}  // namespace

FeedInput::FeedInput(EventLoop& loop, const Endpoint& feed, const BusOptions& bus, Shared& shared)
    : loop_(loop),
      shared_(shared),
      input_{.feed = feed.str()},
      overrun_(shared.conflate_after),
      hold_(loop),
      subscriber_(loop, feed, Role::kConsumer, bus, Handlers()) {
  WarnIfNotFound(subscriber_, feed);
}

Subscriber::Handlers FeedInput::Handlers() {
  const std::string name = Printable(input_.feed);
  return {.on_message =
              [this](const v1::Envelope& envelope) {
                if (envelope.has_reading())
                  shared_.dropped.Count("a reading: --connect takes a feed, not an engine");
                Advance(envelope.run_id(), envelope.sequence(), envelope.has_end());
              },
          .on_gap =
              [this, name](std::uint64_t missed) {
                shared_.missed += missed;
                spdlog::warn("{} from {} came before what its buffer still holds, and are lost",
                             Counted(missed, "message"), name);
              },
          .on_run =
              [this, name] {
                if (is_holding_) Flush();
                has_ended_ = false;
                spdlog::info("receiving events from {}", name);
              },
          .on_heartbeat =
              [this](const v1::Heartbeat& heartbeat) {
                waits_ = heartbeat.waits();
                is_simulated_ = heartbeat.simulated();
                venue_fault_ = Printable(heartbeat.venue_fault(), kLongestVenueFault);
                venue_down_ = std::chrono::milliseconds(
                    static_cast<std::uint32_t>(heartbeat.venue_down_ms()));
              },
          .on_refusal = [this](std::string_view what) { shared_.dropped.Count(what); },
          .consumed_of = [this](std::uint64_t run) { return shared_.engine.ConsumedOf(run); },
          .consumer_id = shared_.consumer_id,
          .on_events = [this](const v1::RawEnvelope& envelope) { OnEvents(envelope); }};
}

void FeedInput::OnEvents(const v1::RawEnvelope& envelope) {
  const std::size_t held = input_.events.size();
  shared_.validator.Admit(envelope.events(),
                          waits_ || is_simulated_ ? FeedTime::kItsOwn : FeedTime::kWallClock,
                          std::chrono::system_clock::now(), input_.events);
  events_ += input_.events.size() - held;
  Advance(envelope.run_id(), envelope.sequence(), false);
}

void FeedInput::Advance(std::uint64_t run_id, std::uint64_t sequence, bool is_end) {
  input_.run_id = run_id;
  input_.sequence = sequence;
  input_.ended = is_end;

  const bool is_overrun = overrun_.Update(lag(), std::chrono::steady_clock::now());
  if (!is_overrun || input_.ended || input_.events.size() >= kMostHeld) {
    Flush();
  } else if (!std::exchange(is_holding_, true)) {
    hold_.After(kLongestHold, [this] {
      if (is_holding_) Flush();
    });
  }
  if (input_.ended) {
    // The feed exits once its end is acknowledged, and a script may then stop the engine.
    PauseUntil(0);
  } else if (waits_ && shared_.models.IsFull()) {
    PauseUntil(ModelWorker::kMaxQueued / 2);
  }
}

void FeedInput::Flush() {
  if (std::exchange(is_holding_, false)) {
    shared_.conflated += Conflate(input_.events);
    if (!std::exchange(has_conflated_, true)) {
      spdlog::warn("{} outruns the engine: its quotes are conflated while it does",
                   Printable(input_.feed));
    }
  }
  // An entry with no events is not worth its place: a restart merely fetches the message again.
  if (!input_.events.empty() || input_.ended) shared_.take(input_, waits_);
  input_.events.clear();
  has_ended_ = false;
}

void FeedInput::PauseUntil(std::size_t jobs_left) {
  subscriber_.Pause();
  shared_.models.WhenDownTo(jobs_left, [this, &loop = loop_] { loop.Post([this] { Resume(); }); });
}

void FeedInput::Resume() {
  subscriber_.Resume();
  has_ended_ = input_.ended;
  if (has_ended_) spdlog::info("the feed at {} has ended", Printable(input_.feed));
}

Duration FeedInput::lag() const {
  if (subscriber_.is_paused()) return shared_.models.RunningFor();
  return waits_ ? 0s : subscriber_.lag();
}

std::optional<Duration> FeedInput::Silence() const {
  if (has_ended_) return 0s;
  if (!venue_fault_.empty()) return *subscriber_.Silence() + venue_down_;
  const Duration search = std::chrono::steady_clock::now() - started_;
  return subscriber_.Silence() || search < kLongSilence ? subscriber_.Silence() : search;
}

std::string FeedInput::Name() const {
  return Printable(input_.feed) + (venue_fault_.empty() ? "" : " (" + venue_fault_ + ')');
}

Item FeedInput::Describe() const {
  const std::optional<Duration> silence = subscriber_.Silence();
  if (!silence) return {.name = input_.feed, .note = "not found"};
  return {input_.feed,
          {Seconds(*silence + venue_down_), Seconds(lag()), static_cast<double>(events_)},
          std::string(Condition(*silence))};
}

std::string_view FeedInput::Condition(Duration silence) const {
  if (has_ended_) return "ended";
  if (silence > kLongSilence) return "silent";
  if (!venue_fault_.empty()) return "disconnected";
  if (is_simulated_) return "simulated";
  return waits_ ? "replaying" : "live";
}

}  // namespace volmon
