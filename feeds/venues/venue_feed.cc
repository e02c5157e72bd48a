#include "feeds/venues/venue_feed.h"

#include <utility>

#include <spdlog/spdlog.h>

#include "base/error.h"
#include "base/text.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

// Events that share a time may come in several reads. After this long, the last time is complete.
constexpr Duration kQuiet = 5ms;

// A link that fails sooner than this goes on with the longer waits.
constexpr Duration kSteady = 1min;

}  // namespace

VenueFeed::VenueFeed(EventLoop& loop, std::string name, std::unique_ptr<Venue> venue,
                     const Endpoint& bind, const BusOptions& bus, const VenueOptions& options)
    : name_(std::move(name)),
      publisher_(loop, bind, bus),
      backoff_(options.first_wait, std::random_device()()),
      flush_(loop),
      quiet_(loop),
      retry_(loop),
      venue_(std::move(venue)) {
  publisher_.OnHeartbeat([this](v1::Heartbeat& heartbeat) {
    if (is_up_) return;
    heartbeat.set_venue_down_ms((Clock::now() - since_) / 1ms);
    heartbeat.set_venue_fault(fmt::format("{}: {}", name_, fault_));
  });
  retry_.After(0s, [this] { Connect(); });
}

void VenueFeed::Connect() {
  venue_->Connect({[this](const Event& event) { Publish(event); }, [this] { OnUp(); },
                   [this](const VenueFailure& failure) { OnFailure(failure); }});
}

void VenueFeed::Publish(const Event& event) {
  // An engine may remember an earlier run of this feed that ended with its link down.
  if (clocks_.insert_or_assign(event.underlying, event.time).second && is_up_)
    batcher_.Add({event.time, event.underlying, LinkState{is_up_}});
  batcher_.Add(event);
  if (std::exchange(is_flush_due_, true)) return;
  flush_.After(0s, [this] {
    is_flush_due_ = false;
    batcher_.Flush();
    quiet_.After(kQuiet, [this] {
      batcher_.MarkComplete();
      batcher_.Flush();
    });
  });
}

void VenueFeed::TellEngines() {
  since_ = Clock::now();
  for (const auto& [underlying, time] : clocks_) Publish({time, underlying, LinkState{is_up_}});
}

void VenueFeed::OnUp() {
  is_up_ = has_been_up_ = true;
  TellEngines();
  spdlog::info("{} is live", name_);
}

void VenueFeed::OnFailure(const VenueFailure& failure) {
  using enum VenueFailure::Kind;
  fault_ = Printable(failure.cause, 500);
  if (failure.kind == kFinal || (failure.kind == kSuspect && !has_been_up_))
    throw Error("{}: {}", name_, fault_);
  if (std::exchange(is_up_, false)) {
    if (Clock::now() - since_ > kSteady) backoff_.Reset();
    TellEngines();
  }
  if (failure.kind == kTooFast) backoff_.Lengthen();
  const Duration wait = backoff_.Next();
  spdlog::warn("{}: {}; connecting again in {:.1f} s", name_, fault_, Seconds(wait));
  retry_.After(wait, [this] { Connect(); });
}

}  // namespace volmon
