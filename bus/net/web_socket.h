#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "base/url.h"
#include "bus/event_loop.h"

namespace volmon {

// A client's WebSocket of text messages. No handler is called once it is gone, and one may destroy
// it.
class WebSocket {
 public:
  static constexpr std::size_t kMaxMessageBytes = 32 << 20;

  struct Handlers {
    std::function<void()> on_open;
    std::function<void(std::string_view)> on_message;
    // The last call, with the cause and the status with which the server refused to upgrade, or
    // zero.
    std::function<void(const std::string&, int)> on_end;
  };

  // The connection ends if no message comes for `silence`.
  WebSocket(EventLoop& loop, const Url& url, Duration silence, Handlers handlers);
  ~WebSocket();

  void Send(std::string text);

 private:
  class State;
  std::shared_ptr<State> state_;
};

}  // namespace volmon
