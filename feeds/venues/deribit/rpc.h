#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>

#include <nlohmann/json.hpp>

#include "bus/net/web_socket.h"
#include "feeds/venues/venue.h"
#include "feeds/venues/venue_options.h"

namespace volmon {

// One connection to Deribit's JSON-RPC. It sends one call at a time, within the rate limits,
// answers heartbeats, and judges errors.
class DeribitRpc {
 public:
  using Json = nlohmann::json;

  struct Call {
    std::string method;
    Json params;
    std::function<void(const Json&)> on_result;  // It may be empty.
    bool is_optional = false;  // If the venue refuses it, the result is null, and no failure.
  };

  struct Handlers {
    std::function<void(const std::string&, const Json&)> on_notice;  // A channel and its data.
    std::function<void(const VenueFailure&)> on_failure;             // The last call.
  };

  DeribitRpc(EventLoop& loop, const VenueOptions& options, Handlers handlers);

  void Send(Call call);
  void Fail(const VenueFailure& failure);

 private:
  void SendNext();
  void OnMessage(std::string_view text);
  void OnError(const Json& error, bool is_of_call);
  void Finish(const Json& result);

  Handlers handlers_;
  Duration patience_;
  std::deque<Call> calls_;
  bool is_ready_ = false;       // Whether the next call may be sent.
  std::optional<int> awaited_;  // The identifier of the first call, once it is sent.
  int last_id_ = 0;
  bool has_warned_ = false;
  Timer timer_;
  std::optional<WebSocket> socket_;
};

}  // namespace volmon
