#include "monitor/views/prometheus.h"

#include <algorithm>

#include <fmt/core.h>

namespace volmon {

std::string PrometheusText(const Board& board) {
  std::string text;
  for (const MetricInfo& info : AllMetrics()) {
    std::string name = fmt::format("volmon_{}", info.name);
    std::ranges::replace(name, '.', '_');
    text += fmt::format("# HELP {0} {1} ({2}).\n# TYPE {0} gauge\n", name, info.meaning,
                        NameOf(info.unit));
    for (const auto& [underlying, page] : board.pages()) {
      const Value& value = page[info.metric].value;
      if (value.ok())
        text += fmt::format("{}{{underlying=\"{}\"}} {}\n", name, underlying.view(), value.number);
    }
  }
  return text;
}

}  // namespace volmon
