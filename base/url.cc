#include "base/url.h"

#include <algorithm>
#include <charconv>
#include <regex>

#include "base/error.h"

namespace volmon {
namespace {

std::string UsualPort(bool uses_tls) { return uses_tls ? "443" : "80"; }

}  // namespace

Url::Url(std::string_view text, std::string_view plain_scheme) {
  constexpr std::size_t kMaxLength = 2000;
  const std::regex form(
      fmt::format(
          R"({}(s?)://(?:([^/@]*)@)?(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::(\d{{1,5}}))?([/?][^#]*)?)",
          plain_scheme),
      std::regex::icase);
  std::cmatch parts;
  const bool is_plain_text = std::ranges::all_of(text, [](char c) { return c > ' ' && c <= '~'; });
  if (text.size() > kMaxLength || !is_plain_text ||
      !std::regex_match(text.begin(), text.end(), parts, form) ||
      (parts[5].matched && std::stoi(parts[5]) > 65'535)) {
    throw Error("it is not a URL such as {}s://example.com/path", plain_scheme);
  }
  uses_tls = parts[1].length() > 0;
  login = PercentDecoded(parts[2].str());
  host = parts[3].str() + parts[4].str();
  port = parts[5].matched ? parts[5].str() : UsualPort(uses_tls);
  target = (parts[6].str().starts_with('/') ? "" : "/") + parts[6].str();
}

std::string Url::Authority() const {
  const std::string name = host.find(':') == std::string::npos ? host : '[' + host + ']';
  return port == UsualPort(uses_tls) ? name : name + ':' + port;
}

std::string PercentDecoded(std::string_view text) {
  std::string decoded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view digits = text.substr(i + 1, 2);
    unsigned char byte = 0;
    const bool is_escape =
        text[i] == '%' && digits.size() == 2 &&
        std::from_chars(digits.begin(), digits.end(), byte, 16).ptr == digits.end();
    decoded += is_escape ? static_cast<char>(byte) : text[i];
    i += is_escape ? 2 : 0;
  }
  return decoded;
}

}  // namespace volmon
