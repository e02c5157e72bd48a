#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "monitor/alerts/alerter.h"
#include "research/replay/replay_source.h"

namespace volmon {

// These read what to sample, as in "1m" and "index.30d,vrp.1m". They throw Error, saying what they
// take.
Every EveryValue(std::string_view text);
std::vector<Metric> SelectionValue(std::string_view text);

// The replays below run on all cores. A fault in the input throws Error, after the sinks have had
// all that came before it.

// Gives `rows` the selected metrics at the end of each period. Returns the reasons for the values
// that are missing and the caveats on the others, as lines for the user.
std::vector<std::string> SampleReplay(ReplaySource& source, const std::vector<Metric>& metrics,
                                      Every every, const Sampler::RowSink& rows);

struct StreamOptions {
  std::vector<Rule> rules;
  std::string report_folder;  // Empty for no report.
  Every report_every{.kind = Every::Kind::kInterval, .interval = 1min};
};

// Gives every reading and alert to the sinks. Returns the report's page, if one is asked for.
std::optional<std::filesystem::path> StreamReplay(ReplaySource& source,
                                                  const StreamOptions& options,
                                                  const ReadingSink& on_reading,
                                                  const Alerter::Sink& on_alert);

struct ReplaySummary {
  Board board;               // The last value of each metric.
  std::deque<Alert> alerts;  // The latest ones, in time order.
  std::uint64_t alert_count = 0;
  std::optional<std::filesystem::path> report;
};

ReplaySummary SummariseReplay(ReplaySource& source, const StreamOptions& options,
                              std::size_t most_alerts);

}  // namespace volmon
