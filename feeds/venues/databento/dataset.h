#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>

#include "feeds/files/dbn/dbn_decoder.h"
#include "feeds/venues/databento/gateway.h"

namespace volmon {

// One subscription's records as events, each once, through any number of connections.
class Dataset {
 public:
  // `subscription.start` is where to begin. With `gathers`, the quotes of that first replay become
  // one snapshot, since a book that is still filling would give wrong figures. The markets must
  // outlive it.
  Dataset(Gateway::Subscription subscription, bool gathers, const Markets& markets);

  // The subscription for a new connection, which starts a little before the last time seen.
  Gateway::Subscription Resume(Time now);

  void OnStart(const DbnMetadata& metadata);

  // What a record says that calls for a warning, or for the connection's end. `now` is the wall
  // clock.
  struct Remark {
    std::string text;
    std::optional<VenueFailure::Kind> failure;
  };
  std::optional<Remark> OnRecord(std::string_view record, Time now);

  std::deque<Event>& events() { return events_; }
  Time through() const { return through_; }  // No later event will be earlier, but for a few.
  bool is_live() const { return is_live_; }  // Its replay has reached the present.

 private:
  // An instrument's latest records, and how many of them this connection has yet to repeat.
  struct Latest {
    Time time = kEarliestTime;
    std::uint32_t count = 0;
    std::uint32_t to_repeat = 0;
  };

  std::optional<Remark> OnError(std::string_view record);
  std::optional<Remark> OnNotice(std::string_view record);
  void OnPrices(std::string_view record, Time time);
  void GoLive();

  Gateway::Subscription subscription_;
  const Markets& markets_;
  bool has_state_;
  std::optional<DbnDecoder> decoder_;
  std::unordered_map<std::uint32_t, Latest> latest_;
  std::optional<std::map<std::uint32_t, Event>> gathered_;
  std::deque<Event> events_;
  std::vector<Event> decoded_;
  Time through_;
  bool is_live_ = false;
  bool is_start_refused_ = false;
  int heartbeats_in_a_row_ = 0;
};

}  // namespace volmon
