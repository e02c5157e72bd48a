#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "bus/endpoint.h"
#include "monitor/web/http.h"

namespace volmon {

// Who may use the monitor's routes.
//
// With a token, every route but /healthz needs it, as a bearer token or in the cookie that
// /?token=TOKEN sets. With or without, a request that changes anything must not come from another
// site's page.
class Access {
 public:
  // Throws Error if the token is weak, or is empty and the address is not a loopback one.
  Access(const Endpoint& address, std::string token);

  // Nothing if the request may go on. Otherwise a refusal, or the step that signs a browser in.
  std::optional<Response> Check(const Request& request) const;

 private:
  bool IsToken(std::string_view text) const;
  bool IsSignedIn(const Request& request) const;

  std::string token_;
};

}  // namespace volmon
