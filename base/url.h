#pragma once

#include <string>
#include <string_view>

namespace volmon {

// How a failure to connect starts when that is its cause.
inline constexpr std::string_view kUntrustedCertificate = "its certificate cannot be trusted: ";

// The address of something on the web.
struct Url {
  // Takes SCHEME://[USER:PASSWORD@]HOST[:PORT][/PATH], where SCHEME is `plain_scheme`, or that and
  // an "s" for TLS. Throws Error for anything else, without the text, which may hold a secret.
  Url(std::string_view text, std::string_view plain_scheme);

  // As a Host header has it.
  std::string Authority() const;

  bool uses_tls = false;
  std::string login;  // USER:PASSWORD, or empty.
  std::string host;   // An IPv6 address has no brackets.
  std::string port;
  std::string target;  // The path, and any query.
};

// With each %XX as its byte.
std::string PercentDecoded(std::string_view text);

}  // namespace volmon
