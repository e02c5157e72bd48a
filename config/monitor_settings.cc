#include "config/monitor_settings.h"

#include "config/notation.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

MonitorOptions& Monitor(Target to) { return to.settings.monitor; }
DeliveryOptions& Delivery(Target to) { return to.settings.monitor.delivery; }

Notation<std::optional<Url>> AsOptionalUrl() {
  return {
      .read =
          [](Text text) { return text.empty() ? std::nullopt : std::optional(Url(text, "http")); },
      .write =
          [](const std::optional<Url>& url) {
            return url ? AsUrl("http").write(*url) : std::nullopt;
          }};
}

}  // namespace

// clang-format off
std::vector<SettingInfo> MonitorSettings() {
  return {
    PathSetting("monitor.rules", "A file of alert rules to use in place of the default ones",
        [](Target to) -> auto& { return to.settings.rules_path; }),
    PathSetting("monitor.token_file", "A file with the token that the routes ask for; needed beyond loopback",
        [](Target to) -> auto& { return to.settings.token_path; }),
    Setting("monitor.keep_minutes", "How long, in event time, history by the minute is kept",
        [](Target to) -> auto& { return Monitor(to).desk.retention.minutes; }, AsDuration(24h)),
    Setting("monitor.keep_days", "How long history by the day is kept",
        [](Target to) -> auto& { return Monitor(to).desk.retention.days; }, AsDuration(24h)),
    Setting("monitor.keep_alerts", "How long, by the wall clock, resolved alerts are kept",
        [](Target to) -> auto& { return Monitor(to).keep_alerts; }, AsDuration(1s)),

    Setting("alerts.log_mb", "Megabytes at which alerts.jsonl is rotated; five old files stay",
        [](Target to) -> auto& { return Delivery(to).log_bytes; }, AsMegabytes(1 << 20)),
    Setting("alerts.webhook", "A URL to which each alert is posted as JSON",
        [](Target to) -> auto& { return Delivery(to).webhook; }, AsOptionalUrl()),
    Setting("alerts.slack", "The URL of a Slack-style incoming webhook",
        [](Target to) -> auto& { return Delivery(to).slack; }, AsOptionalUrl()),
    Setting("alerts.alertmanager", "The URL of a Prometheus Alertmanager, such as http://127.0.0.1:9093",
        [](Target to) -> auto& { return Delivery(to).alertmanager; }, AsOptionalUrl()),
    Setting("alerts.resend", "How often Alertmanager hears again of what is firing",
        [](Target to) -> auto& { return Delivery(to).resend; }, AsDuration(1s)),
    Setting("alerts.least_severity", "The least severity that those three get: info, warning or critical",
        [](Target to) -> auto& { return Delivery(to).least_severity; },
        AsChoice(ChoicesOf({Severity::kInfo, Severity::kWarning, Severity::kCritical}))),
  };
}
// clang-format on

}  // namespace volmon
