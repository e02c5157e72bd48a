#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace volmon {

// The caveats of a figure's inputs as one text. Those that are empty or repeated add nothing.
inline std::string JoinCaveats(std::initializer_list<std::string_view> caveats) {
  constexpr std::string_view kSeparator = "; ";
  std::string joined;
  for (std::string_view rest : caveats) {
    while (!rest.empty()) {
      const std::size_t end = rest.find(kSeparator);
      const std::string_view caveat = rest.substr(0, end);
      rest = end == std::string_view::npos ? "" : rest.substr(end + kSeparator.size());
      if (joined.find(caveat) != std::string::npos) continue;
      if (!joined.empty()) joined += kSeparator;
      joined += caveat;
    }
  }
  return joined;
}

}  // namespace volmon
