#include "config/monitor_settings.h"

#include <array>

#include "config/values.h"

namespace volmon {
namespace {

using Target = SettingInfo::Target;
using Text = std::string_view;

MonitorOptions& Monitor(Target to) { return to.settings.monitor; }
DeliveryOptions& Delivery(Target to) { return to.settings.monitor.delivery; }

std::optional<Url> UrlValue(Text value) {
  return value.empty() ? std::nullopt : std::optional(Url(value, "http"));
}

// clang-format off
constexpr auto kMonitorSettings = std::to_array<SettingInfo>({
    {"monitor.rules", "", "A file of alert rules to use in place of the default ones",
     [](Target to, Text v) { to.settings.rules_path = to.PathOf(v); }},
    {"monitor.token_file", "", "A file with the token that the routes ask for; needed beyond loopback",
     [](Target to, Text v) { to.settings.token_path = to.PathOf(v); }},
    {"monitor.keep_minutes", "30d", "How long, in event time, history by the minute is kept",
     [](Target to, Text v) { Monitor(to).desk.retention.minutes = DurationValue(v, 24h); }},
    {"monitor.keep_days", "3650d", "How long history by the day is kept",
     [](Target to, Text v) { Monitor(to).desk.retention.days = DurationValue(v, 24h); }},
    {"monitor.keep_alerts", "365d", "How long, by the wall clock, resolved alerts are kept",
     [](Target to, Text v) { Monitor(to).keep_alerts = DurationValue(v, 1s); }},
    {"alerts.log_mb", "10", "Megabytes at which alerts.jsonl is rotated; five old files stay",
     [](Target to, Text v) { Delivery(to).log_bytes = IntegerValue(v, 1, 1 << 20) << 20; }},
    {"alerts.webhook", "", "A URL to which each alert is posted as JSON",
     [](Target to, Text v) { Delivery(to).webhook = UrlValue(v); }},
    {"alerts.slack", "", "The URL of a Slack-style incoming webhook",
     [](Target to, Text v) { Delivery(to).slack = UrlValue(v); }},
    {"alerts.alertmanager", "", "The URL of a Prometheus Alertmanager, such as http://127.0.0.1:9093",
     [](Target to, Text v) { Delivery(to).alertmanager = UrlValue(v); }},
    {"alerts.resend", "1m", "How often Alertmanager hears again of what is firing",
     [](Target to, Text v) { Delivery(to).resend = DurationValue(v, 1s); }},
    {"alerts.least_severity", "info", "The least severity that those three get: info, warning or critical",
     [](Target to, Text v) { Delivery(to).least_severity = static_cast<Severity>(ChoiceValue(v, {"info", "warning", "critical"})); }},
});
// clang-format on

}  // namespace

std::span<const SettingInfo> MonitorSettings() { return kMonitorSettings; }

}  // namespace volmon
