#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/url.h"
#include "monitor/alerts/rule.h"

namespace volmon {

struct DeliveryOptions {
  std::string log_path;  // Empty for no log.
  std::uint64_t log_bytes = std::uint64_t{10} << 20;

  // The sinks that notify people. Silences and `least_severity` apply only to these.
  std::optional<Url> webhook;
  std::optional<Url> slack;
  std::optional<Url> alertmanager;
  Severity least_severity = Severity::kInfo;

  // How often Alertmanager hears again of what is firing.
  Duration resend = 1min;
};

}  // namespace volmon
