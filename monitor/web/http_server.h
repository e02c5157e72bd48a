#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "proto/bus/endpoint.h"
#include "proto/bus/event_loop.h"

namespace volmon {

struct Page {
  std::string_view content_type;
  std::string body;
};

// Answers GET requests on a loopback address. Clients, request sizes and waits are all bounded.
class HttpServer {
 public:
  // Gives the page at a path, if there is one.
  using Router = std::function<std::optional<Page>(std::string_view path)>;

  // Throws Error if the address is taken, or is not a loopback one.
  HttpServer(EventLoop& loop, const Endpoint& address, Router router);
  ~HttpServer();

  std::string url() const;

 private:
  class Listener;
  std::shared_ptr<Listener> listener_;
};

}  // namespace volmon
