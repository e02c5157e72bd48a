#pragma once

#include <functional>
#include <memory>
#include <string>

#include "bus/endpoint.h"
#include "bus/event_loop.h"
#include "monitor/web/http.h"

namespace volmon {

// Answers one request on each connection. Clients, request sizes and waits are all bounded.
class HttpServer {
 public:
  static constexpr int kMaxClients = 128;
  static constexpr int kMaxStreams =
      64;  // Only so many clients may stream, to leave room for requests.
  static constexpr std::size_t kMaxRequestBytes = 8 << 10;  // For the header, and for the body.

  using Handler = std::function<Response(const Request&)>;

  // `patience` is the time that a client has to send its request, and to take a response or an
  // event. Throws Error if it cannot listen there.
  HttpServer(EventLoop& loop, const Endpoint& address, Handler handler, Duration patience = 10s);
  ~HttpServer();

  // Sends an event on each stream that has taken its last. So a slow client skips some.
  void Push();

  std::string url() const;
  int streams() const;

 private:
  class Listener;
  class Exchange;

  std::shared_ptr<Listener> listener_;
};

}  // namespace volmon
