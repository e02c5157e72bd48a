#include "research/replay/replay.h"

#include <algorithm>
#include <thread>

#include "base/error.h"
#include "base/text.h"
#include "config/values.h"
#include "monitor/report/report.h"
#include "research/replay/remarks.h"

namespace volmon {
namespace {

// What came before a fault in the input is still given.
template <typename Consumer>
void PlayAndDrain(ReplaySource& source, Consumer& consumer) {
  try {
    source.PlayInto(consumer);
  } catch (const Error&) {
    consumer.models().Drain();
    throw;
  }
  consumer.models().Drain();
}

}  // namespace

Every EveryValue(std::string_view text) {
  if (text == "end") return {};
  if (text == "1d") return {Every::Kind::kTradingDay};
  const std::optional<Duration> interval = ParseDuration(text);
  if (!interval || *interval == 0s || *interval >= 24h) {
    throw Error("'{}' is not end, 1d, or an interval under a day such as 1m", Printable(text));
  }
  return {Every::Kind::kInterval, *interval};
}

std::vector<Metric> SelectionValue(std::string_view text) {
  std::vector<Metric> metrics;
  for (const std::string& name : ListValue(text)) {
    const Metric metric = MetricNamed(name);
    if (InfoOf(metric).family == Family::kHealth)
      throw Error("{} is of a live engine, and has no value in a replay", name);
    metrics.push_back(metric);
  }
  if (metrics.empty()) throw Error("name at least one metric");
  return metrics;
}

std::vector<std::string> SampleReplay(ReplaySource& source, const std::vector<Metric>& metrics,
                                      Every every, const Sampler::RowSink& rows) {
  Remarks remarks(metrics);
  const auto on_row = [&](Time time, const Symbol& underlying, const Board::Page& page) {
    remarks.AddRow(underlying, page);
    rows(time, underlying, page);
  };
  Sampler sampler(source.options(), metrics, every, on_row, source.filter(),
                  std::thread::hardware_concurrency());
  PlayAndDrain(source, sampler);
  sampler.Finish();
  return remarks.Lines();
}

std::optional<std::filesystem::path> StreamReplay(ReplaySource& source,
                                                  const StreamOptions& options,
                                                  const ReadingSink& on_reading,
                                                  const Alerter::Sink& on_alert) {
  const auto row_time = [&](const Symbol& underlying, Time time) {
    return options.report_every.EndOfPeriod(source.options().markets.Of(underlying).calendar, time);
  };
  std::optional<Report> report;
  if (!options.report_folder.empty())
    report.emplace(options.report_folder, source.options().markets, options.rules, row_time,
                   on_alert);
  Alerter alerter(options.rules, on_alert);
  const auto observe = [&](const Reading& reading) {
    on_reading(reading);
    // A report runs the rules itself.
    if (report) {
      report->Observe(reading);
    } else {
      alerter.Observe(reading);
    }
  };
  Replayer replayer(source.options(), observe, source.filter(),
                    std::thread::hardware_concurrency());
  PlayAndDrain(source, replayer);
  if (!report) return std::nullopt;
  return report->Finish();
}

ReplaySummary SummariseReplay(ReplaySource& source, const StreamOptions& options,
                              std::size_t most_alerts) {
  ReplaySummary summary;
  const auto observe = [&](const Reading& reading) { summary.board.Observe(reading); };
  const auto keep = [&](const Alert& alert) {
    std::deque<Alert>& alerts = summary.alerts;
    alerts.insert(std::ranges::upper_bound(alerts, alert.time, {}, &Alert::time), alert);
    if (alerts.size() > most_alerts) alerts.pop_front();
    ++summary.alert_count;
  };
  summary.report = StreamReplay(source, options, observe, keep);
  return summary;
}

}  // namespace volmon
