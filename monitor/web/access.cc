#include "monitor/web/access.h"

#include <algorithm>
#include <utility>

#include <openssl/crypto.h>

#include "base/error.h"
#include "base/text.h"
#include "monitor/web/pages.h"

namespace volmon {
namespace {

constexpr std::size_t kLeastTokenLength = 16;
constexpr std::string_view kBearer = "Bearer ";

bool IsTokenLetter(char c) {
  return IsLetter(c) || IsDigit(c) || std::string_view("-._~+/=").find(c) != std::string_view::npos;
}

// A page that has had its own name pointed at this machine is of the same origin, but not by these.
bool NamesLoopback(std::string_view host) {
  const std::string_view name = host.substr(0, host.ends_with(']') ? host.size() : host.rfind(':'));
  return name == "localhost" || name == "[::1]" ||
         (name.starts_with("127.") &&
          name.find_first_not_of("0123456789.") == std::string_view::npos);
}

// Cookies do not tell a host's ports apart, so the name does.
std::string CookiePrefix(const Request& request) {
  const std::string_view host = request.Header("host");
  return fmt::format("volmon_{}=", host.substr(host.find_last_not_of("0123456789") + 1));
}

// Browsers give an origin with every POST, and other programs with none.
bool IsSameOrigin(const Request& request) {
  const std::string_view origin = request.Header("origin");
  const std::string host{request.Header("host")};
  return origin.empty() || origin == "http://" + host || origin == "https://" + host;
}

}  // namespace

Access::Access(const Endpoint& address, std::string token) : token_(std::move(token)) {
  if (token_.empty() && !address.IsLocal()) {
    throw Error(
        "--http {} would be open to the network: use a loopback address such as 127.0.0.1:8080, or "
        "set "
        "monitor.token_file",
        Printable(address.host()));
  }
  if (!token_.empty() &&
      (token_.size() < kLeastTokenLength || !std::ranges::all_of(token_, IsTokenLetter))) {
    throw Error(
        "monitor.token_file: the token must be {} or more letters and digits, as from `openssl "
        "rand -hex 24`",
        kLeastTokenLength);
  }
}

bool Access::IsToken(std::string_view text) const {
  return text.size() == token_.size() &&
         CRYPTO_memcmp(text.data(), token_.data(), text.size()) == 0;
}

bool Access::IsSignedIn(const Request& request) const {
  const std::string_view authorization = request.Header("authorization");
  if (authorization.starts_with(kBearer)) return IsToken(authorization.substr(kBearer.size()));
  std::string_view cookies = request.Header("cookie");
  const std::string prefix = CookiePrefix(request);
  const std::size_t start = cookies.find(prefix);
  if (start == std::string_view::npos) return false;
  cookies.remove_prefix(start + prefix.size());
  return IsToken(cookies.substr(0, cookies.find(';')));
}

std::optional<Response> Access::Check(const Request& request) const {
  if (request.method != "GET" &&
      (!IsSameOrigin(request) || (token_.empty() && !NamesLoopback(request.Header("host"))))) {
    return Response{403, kPlainText,
                    "Changes must come from the dashboard's own address. Behind a proxy, pass the "
                    "Host header on, and set "
                    "monitor.token_file.\n"};
  }
  if (token_.empty() || request.path == "/healthz") return std::nullopt;
  if (request.path == "/" && IsToken(request.Parameter("token"))) {
    return Response{.status = 303,
                    .headers = {{"Location", "./"},
                                {"Set-Cookie", CookiePrefix(request) + token_ +
                                                   "; Max-Age=31536000; HttpOnly; SameSite=Lax"}}};
  }
  if (IsSignedIn(request)) return std::nullopt;
  Response refusal{.status = 401, .headers = {{"WWW-Authenticate", "Bearer"}}};
  if (request.path == "/") {
    refusal.content_type = kHtml;
    refusal.body = SignInPage(!request.Parameter("token").empty());
  }
  return refusal;
}

}  // namespace volmon
