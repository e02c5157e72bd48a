#pragma once

#include <string>
#include <string_view>

#include "proto/readings/reading.h"

namespace volmon {

// A topic ends in a slash, so that subscribing to "index/SPY/" does not bring "index/SPYG/".
inline constexpr std::string_view kHeartbeatTopic = "heartbeat/";
inline constexpr std::string_view kEndTopic = "end/";
inline constexpr std::string_view kMarketFamily = "market";

inline std::string Topic(std::string_view family, const Symbol& underlying) {
  return std::string(family).append("/").append(underlying.view()).append("/");
}

inline std::string TopicOf(const Reading& reading) {
  return Topic(InfoOf(reading.family).name, reading.underlying);
}

}  // namespace volmon
