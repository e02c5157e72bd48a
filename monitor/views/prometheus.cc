#include "monitor/views/prometheus.h"

#include <algorithm>

#include <fmt/core.h>

#include "base/text.h"

namespace volmon {

namespace {

std::string Label(std::string_view name, std::string_view value) {
  std::string text;
  for (const char c : Printable(value))
    text.append(c == '"' || c == '\\' ? 1 : 0, '\\').push_back(c);
  return fmt::format("{}=\"{}\"", name, text);
}

}  // namespace

std::string PrometheusText(const Desk& desk) {
  std::string text;
  for (const MetricInfo& info : AllMetrics()) {
    std::string name = fmt::format("volmon_{}", info.name);
    std::ranges::replace(name, '.', '_');
    text += fmt::format("# HELP {0} {1} ({2}).\n# TYPE {0} gauge\n", name, info.meaning,
                        NameOf(info.unit));
    for (const auto& [underlying, readings] : desk.latest()) {
      const auto latest = readings.find(info.family);
      if (latest == readings.end() || !latest->second.reading[info.metric].ok()) continue;
      text += fmt::format("{}{{{}}} {}\n", name,
                          info.family == Family::kHealth ? Label("engine", latest->second.engine)
                                                         : Label("underlying", underlying.view()),
                          latest->second.reading[info.metric].number);
    }
  }
  text +=
      "# HELP volmon_alert_firing 1 for each alert that is firing.\n# TYPE volmon_alert_firing "
      "gauge\n";
  for (const auto& [id, episode] : desk.book().firing()) {
    const Alert& alert = episode.fired;
    text += fmt::format("volmon_alert_firing{{{},{},{}}} 1\n", Label("rule", alert.rule),
                        Label("severity", NameOf(alert.severity)),
                        Label("underlying", alert.underlying.view()));
  }
  return text;
}

}  // namespace volmon
