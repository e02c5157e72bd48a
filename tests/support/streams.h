#pragma once

#include <algorithm>
#include <csignal>
#include <map>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "tests/support/process.h"

namespace volmon {

inline constexpr const char* kAnyPort = "tcp://127.0.0.1:*";

// A pair of ports that were free a moment ago, for a service that starts late or restarts.
inline std::string FreeEndpoint() {
  // It is killed, since ThreadSanitizer can lose a SIGTERM that comes as a program starts.
  const Process scout({"feed", "sim", "--bind", kAnyPort, "--set", "simulator.history_days=0"});
  return scout.WordAfter("events on ");
}

// Lines of JSON by topic or rule, each in its order. The two lanes may interleave differently.
inline std::map<std::string, std::vector<std::string>> ByStream(const std::string& text,
                                                                const std::string& type) {
  std::map<std::string, std::vector<std::string>> streams;
  for (const std::string& line : Split(text)) {
    const auto json = nlohmann::json::parse(line);
    if (json["type"] == type) streams[json[type == "alert" ? "rule" : "topic"]].push_back(line);
  }
  return streams;
}

inline std::ptrdiff_t CountLines(const std::string& text, const std::string& part) {
  return std::ranges::count_if(
      Split(text), [&](const std::string& line) { return line.find(part) != std::string::npos; });
}

}  // namespace volmon
