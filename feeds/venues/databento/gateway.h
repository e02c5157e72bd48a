#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/url.h"
#include "bus/event_loop.h"
#include "feeds/files/dbn/dbn_metadata.h"
#include "feeds/venues/venue.h"

namespace volmon {

// So many of a key's last letters name it, and go to the gateway in the clear.
inline constexpr std::size_t kBucketLetters = 5;

// One connection to Databento's live gateway: the login, one subscription, and then whole records.
// No handler is called once it is gone, and one may destroy it.
class Gateway {
 public:
  struct Subscription {
    std::string dataset;
    std::string schema;
    std::string symbols;        // Parent symbols, between commas.
    std::optional<Time> start;  // To replay from. The start of 1970 is all that the gateway has.
  };

  struct Handlers {
    std::function<void(const DbnMetadata&)> on_start;
    std::function<void(std::string_view)> on_record;
    // After each read. While it gives false, nothing more is read until Resume.
    std::function<bool()> on_read;
    std::function<void(const VenueFailure&)> on_failure;  // The last call.
  };

  // It fails if nothing comes for `silence`.
  Gateway(EventLoop& loop, const Url& url, std::string key, Subscription subscription,
          Duration silence, Handlers handlers);
  ~Gateway();

  void Resume();

 private:
  class State;
  std::shared_ptr<State> state_;
};

}  // namespace volmon
