#pragma once

#include <functional>
#include <memory>
#include <string>

#include "base/url.h"
#include "bus/event_loop.h"

namespace volmon {

// Posts JSON to one URL without blocking. Over TLS it verifies the certificate and the host's name
// by the system's authorities, or those in SSL_CERT_FILE.
class HttpClient {
 public:
  static constexpr Duration kPatience = 10s;

  struct Answer {
    int status = 0;    // Zero if none came.
    std::string text;  // What happened, for a log. It has the host, but no secret of the URL's.
  };

  HttpClient(EventLoop& loop, Url url);
  ~HttpClient();

  // `on_answer` is not called once the client is gone.
  void Post(std::string json, std::function<void(const Answer&)> on_answer);

 private:
  struct Shared;
  class Exchange;

  std::shared_ptr<Shared> shared_;
};

}  // namespace volmon
