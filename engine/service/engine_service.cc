#include "engine/service/engine_service.h"

#include <algorithm>
#include <utility>

#include <spdlog/spdlog.h>

#include "base/check.h"
#include "proto/codec/reading_codec.h"
#include "proto/codec/topics.h"
#include "volmon/v1/bus.pb.h"

namespace volmon {
namespace {

// A feed that is still being looked for ranks as if it had been silent this long: quieter than a
// healthy feed, and not as quiet as one that is reported.
constexpr Duration kSilenceOfUnfoundFeed = 2s;

// The journal checks this often whether to start a segment, remove old ones or retry after a fault.
constexpr Duration kJournalTimerPeriod = 1s;

Time Now() { return std::chrono::system_clock::now(); }

}  // namespace

EngineService::EngineService(EventLoop& loop, const ServiceOptions& options)
    : underlyings_(options.intake.underlyings),
      publisher_(loop, options.bind, options.bus),
      envelopes_(AllFamilies().size()),
      lane_(options.engine.configure(options.engine.setup).models,
            [this, &loop](const Reading& reading) {
              loop.Post([this, reading] { Publish(reading); });
            }),
      worker_([this](const ModelJob& job) { lane_.Run(job); }, options.at_model_step),
      engine_(options.engine,
              {.readings = [this](const Reading& reading) { Publish(reading); },
               .models = [this](ModelJob job) { Submit(std::move(job)); },
               .on_refusal = [this](std::string_view what) { dropped_.Count(what); },
               .log = [](const std::string& text) { spdlog::warn("{}", text); }},
              Now()),
      shared_{.engine = engine_,
              .validator = EventValidator(options.intake, engine_.engine(),
                                          [this](std::string_view what) { dropped_.Count(what); }),
              .conflate_after = options.intake.conflate_after,
              .consumer_id = options.consumer_id,
              .take = [this](Input& input, bool feed_waits) { Take(input, feed_waits); },
              .models = worker_,
              .dropped = dropped_},
      journal_timer_(loop) {
  VOLMON_CHECK(!options.feeds.empty());
  if (const std::optional<Time> latest = engine_.engine().LatestClock())
    spdlog::info("resumed from the state folder, with events through {}", FormatTime(*latest));
  for (const Endpoint& feed : options.feeds)
    feeds_.push_back(std::make_unique<FeedInput>(loop, feed, options.bus, shared_));
  publisher_.OnHeartbeat([this](v1::Heartbeat& beat) { Encode(Health(), *beat.mutable_health()); });
  journal_timer_.Every(kJournalTimerPeriod, [this] { engine_.OnTimer(Now()); });
}

EngineService::~EngineService() { engine_.Sync(Now()); }

void EngineService::Take(Input& input, bool feed_waits) {
  feed_waits_ = feed_waits;
  engine_.Take(input, Now());
}

// A state folder may hold underlyings that the engine has since been told to leave.
bool EngineService::IsServed(const Symbol& underlying) const {
  return underlyings_.empty() || underlyings_.contains(underlying);
}

void EngineService::Publish(const Reading& reading) {
  if (!IsServed(reading.underlying)) return;
  v1::Envelope& envelope = envelopes_[static_cast<std::size_t>(reading.family)];
  Encode(reading, *envelope.mutable_reading());
  publisher_.Publish(TopicOf(reading), envelope);
}

void EngineService::Submit(ModelJob job) {
  if (feed_waits_) {
    worker_.Push(std::move(job));
  } else if (!worker_.PushOrReplace(std::move(job))) {
    skipped_models_.Count("a model run to keep up with the feed: raise engine.model_cadence");
  }
}

Reading EngineService::Health() const {
  Reading health(Family::kHealth, Symbol("ENGINE"));
  health.time = Now();
  health.SetAll({Status::kWarmingUp, "a monitor measures it"});
  Duration lag{0};
  for (const auto& feed_input : feeds_) {
    lag = std::max(lag, feed_input->lag());
    health.AddItem(feed_input->Describe());
  }
  const auto& quietest = *std::ranges::max_element(feeds_, {}, [](const auto& feed_input) {
    return feed_input->Silence().value_or(kSilenceOfUnfoundFeed);
  });
  if (const std::optional<Duration> silence = quietest->Silence()) {
    health.Set(Metric::kFeedSilence, Seconds(*silence), quietest->Name());
  } else {
    health.Set(Metric::kFeedSilence, {Status::kWarmingUp, "a feed has not been found yet"});
  }
  health.Set(Metric::kEngineLag, Seconds(lag));
  health.Set(Metric::kEngineDropped, static_cast<double>(dropped_.total()));
  health.Set(Metric::kEngineConflated, static_cast<double>(shared_.conflated));
  health.Set(Metric::kEngineMissed, static_cast<double>(shared_.missed));
  health.Set(Metric::kEngineModelFaults, static_cast<double>(lane_.failed_jobs()));
  health.Set(Metric::kEngineJournalFault, engine_.journal_fault().empty() ? 0 : 1,
             engine_.journal_fault());
  return health;
}

}  // namespace volmon
