#include "bus/endpoint.h"

#include <charconv>

#include "base/error.h"
#include "base/text.h"

namespace volmon {

Endpoint::Endpoint(std::string_view text) {
  constexpr std::string_view kIpc = "ipc://";
  constexpr std::string_view kTcp = "tcp://";
  if (text.starts_with(kIpc) && text.size() > kIpc.size()) {
    address_ = text.substr(kIpc.size());
    return;
  }
  const std::string_view rest = text.substr(text.starts_with(kTcp) ? kTcp.size() : 0);
  const std::size_t colon = rest.rfind(':');
  const std::string_view digits = rest.substr(colon + 1) == "*" ? "0" : rest.substr(colon + 1);
  int port = -1;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), port);
  if (colon == std::string_view::npos || colon == 0 || rest.find('/') != std::string_view::npos ||
      error != std::errc{} || end != digits.end() || port < 0 || port > 65534) {
    throw UsageError(
        "'{}' is not an address: write it as tcp://127.0.0.1:5550, with a port under 65535",
        Printable(text));
  }
  address_ = rest.substr(0, colon) == "localhost" ? "127.0.0.1" : rest.substr(0, colon);
  port_ = port;
}

std::string Endpoint::str() const {
  if (!port_) return "ipc://" + address_;
  return fmt::format("tcp://{}:{}", address_, HasAnyPort() ? "*" : std::to_string(*port_));
}

Endpoint Endpoint::Recovery() const {
  Endpoint second = *this;
  if (second.port_) {
    ++*second.port_;
  } else {
    second.address_ += ".recovery";
  }
  return second;
}

bool Endpoint::IsLocal() const {
  const bool is_numeric = address_.find_first_not_of("0123456789.") == std::string::npos;
  return !port_ || address_ == "[::1]" || (is_numeric && address_.starts_with("127."));
}

}  // namespace volmon
