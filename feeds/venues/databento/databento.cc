#include "feeds/venues/databento/databento.h"

#include <algorithm>
#include <list>
#include <set>
#include <utility>

#include <boost/algorithm/string/replace.hpp>
#include <spdlog/spdlog.h>

#include "base/error.h"
#include "base/text.h"
#include "feeds/venues/databento/dataset.h"
#include "market/roots.h"

namespace volmon {
namespace {

constexpr std::size_t kKeyLetters = 32;

// A dataset that is ahead of another's replay is not read beyond this.
constexpr std::size_t kMostWaiting = 100'000;

Time Now() { return std::chrono::system_clock::now(); }

// An engine has one clock for an underlying, and refuses what is far behind it. So the two datasets
// fail and resume together, and neither gets ahead of the other's replay.
class Databento : public Venue {
 public:
  Databento(EventLoop& loop, const VenueOptions& options, const Markets& markets, std::string key)
      : loop_(loop), silence_(options.silence), key_(std::move(key)) {
    const DatabentoOptions& own = options.databento;
    if (!own.options.empty())
      links_.emplace_back(
          own.options_url,
          Dataset({"OPRA.PILLAR", own.schema, own.options, Now() - own.warm_up}, true, markets));
    if (own.futures.empty()) return;
    // Futures are replayed from the open, so that the day's realized variance is whole whenever the
    // feed starts.
    const Symbol underlying = UnderlyingOf(Symbol(own.futures.substr(0, own.futures.find(','))));
    const Time open = markets.Of(underlying).calendar.LastOpened(Now()).open;
    links_.emplace_back(own.futures_url,
                        Dataset({"GLBX.MDP3", "trades", own.futures, open}, false, markets));
  }

  void Connect(Listener listener) override {
    listener_ = std::move(listener);
    is_up_ = false;
    for (Link& link : links_) {
      link.gateway.emplace(
          loop_, link.url, key_, link.dataset.Resume(Now()), silence_,
          Gateway::Handlers{[&](const DbnMetadata& metadata) { link.dataset.OnStart(metadata); },
                            [&](std::string_view record) { OnRecord(link, record); },
                            [&] { return OnRead(link); },
                            [this](const VenueFailure& failure) { Fail(failure); }});
    }
  }

 private:
  struct Link {
    Link(Url address, Dataset of) : url(std::move(address)), dataset(std::move(of)) {}

    Url url;
    Dataset dataset;
    std::optional<Gateway> gateway;
  };

  // A gateway may quote the login back, which ends in a part of the key.
  std::string WithoutKey(std::string text) const {
    boost::replace_all(text, key_, "KEY");
    boost::replace_all(text, key_.substr(kKeyLetters - kBucketLetters), "KEY");
    return text;
  }

  void Fail(const VenueFailure& failure) {
    Release();
    for (Link& link : links_) link.gateway.reset();
    listener_.on_failure({WithoutKey(failure.cause), failure.kind});
  }

  void OnRecord(Link& link, std::string_view record) {
    const std::optional<Dataset::Remark> remark = link.dataset.OnRecord(record, Now());
    if (!remark) return;
    if (!remark->failure) {
      spdlog::warn("Databento: {}", Printable(WithoutKey(remark->text)));
      return;
    }
    // Thrown from here, the feed's verdict would be taken for damage to the stream.
    for (Link& each : links_) each.gateway.reset();
    failure_.After(0s, [this, remark] { Fail({remark->text, *remark->failure}); });
  }

  bool OnRead(Link& reader) {
    Release();
    const bool are_live =
        std::ranges::all_of(links_, [](const Link& link) { return link.dataset.is_live(); });
    if (are_live && !is_up_) {
      is_up_ = true;
      listener_.on_up();
    }
    if (are_live) MarkTime();
    for (Link& link : links_) {
      if (link.dataset.events().size() < kMostWaiting) link.gateway->Resume();
    }
    return reader.dataset.events().size() < kMostWaiting;
  }

  void Release() {
    const auto next_time = [](Link& link) {
      Dataset& dataset = link.dataset;
      if (!dataset.events().empty()) return dataset.events().front().time;
      return dataset.is_live() ? kLatestTime : dataset.through();
    };
    while (true) {
      std::deque<Event>& events = std::ranges::min_element(links_, {}, next_time)->dataset.events();
      if (events.empty()) return;
      Event event = events.front();
      events.pop_front();
      clock_ = std::max(clock_, event.time);
      event.time = clock_;
      underlyings_.insert(event.underlying);
      listener_.on_event(event);
    }
  }

  // While markets are quiet, the gateways' heartbeats move the engine's clock.
  void MarkTime() {
    Time through = kLatestTime;
    for (const Link& link : links_) through = std::min(through, link.dataset.through());
    if (through <= clock_) return;
    clock_ = through;
    for (const Symbol& underlying : underlyings_)
      listener_.on_event({clock_, underlying, TimeMark{}});
  }

  EventLoop& loop_;
  Duration silence_;
  std::string key_;
  Listener listener_;
  std::list<Link> links_;
  std::set<Symbol> underlyings_;
  Time clock_ = kEarliestTime;
  bool is_up_ = false;
  Timer failure_{loop_};
};

}  // namespace

std::unique_ptr<Venue> MakeDatabento(EventLoop& loop, const VenueOptions& options,
                                     const Markets& markets, std::string key) {
  if (key.size() != kKeyLetters || !key.starts_with("db-"))
    throw Error("DATABENTO_API_KEY must hold your key: 32 characters, of which the first are db-");
  if (options.databento.options.empty() && options.databento.futures.empty())
    throw Error("databento.options and databento.futures are both empty");
  return std::make_unique<Databento>(loop, options, markets, std::move(key));
}

}  // namespace volmon
