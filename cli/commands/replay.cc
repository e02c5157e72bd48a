#include <algorithm>
#include <deque>
#include <thread>

#include "base/error.h"
#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/csv_table.h"
#include "cli/support/input_flags.h"
#include "cli/support/replay_source.h"
#include "config/values.h"
#include "monitor/report/report.h"
#include "monitor/views/json.h"
#include "monitor/views/summary.h"

namespace volmon {
namespace {

constexpr std::size_t kAlertsShown = 40;

struct ReplayArguments : ReplaySource::Arguments {
  std::vector<Metric> select;
  std::optional<Every> every;
  bool json = false;
  std::string out;
};

Every ParseEvery(const std::string& text) {
  if (text == "end") return {};
  if (text == "1d") return {Every::Kind::kTradingDay};
  const std::optional<Duration> interval = ParseDuration(text);
  if (!interval || *interval == 0s || *interval >= 24h) {
    throw Error("'{}' is not end, 1d, or an interval under a day such as 1m", Printable(text));
  }
  return {Every::Kind::kInterval, *interval};
}

// What came before a fault in the input is still given.
template <typename Consumer>
void Play(ReplaySource& source, Consumer& consumer) {
  try {
    source.PlayInto(consumer);
  } catch (const Error&) {
    consumer.models().Drain();
    throw;
  }
  consumer.models().Drain();
}

void PrintTable(ReplaySource& source, const ReplayArguments& arguments) {
  CsvTable table(arguments.select);
  Sampler sampler(
      source.options(), arguments.select, arguments.every.value_or(Every{}),
      [&](Time time, const Symbol& name, const Board::Page& page) {
        table.PrintRow(time, name, page);
      },
      source.filter(), std::thread::hardware_concurrency());
  Play(source, sampler);
  sampler.Finish();
  table.PrintRemarks();
}

// Gives every reading and alert to the sinks and, if one is asked for, to a report.
void Stream(ReplaySource& source, const ReplayArguments& arguments, const std::vector<Rule>& rules,
            const ReadingSink& on_reading, const Alerter::Sink& on_alert) {
  const Every every = arguments.every.value_or(Every{Every::Kind::kInterval, 1min});
  const auto row_time = [&](const Symbol& underlying, Time time) {
    return every.EndOfPeriod(source.options().markets.Of(underlying).calendar, time);
  };
  std::optional<Report> report;
  if (!arguments.out.empty())
    report.emplace(arguments.out, source.options().markets, rules, row_time, on_alert);
  Alerter alerter(rules, on_alert);
  Replayer replayer(
      source.options(),
      [&](const Reading& reading) {
        on_reading(reading);
        report ? report->Observe(reading) : alerter.Observe(reading);
      },
      source.filter(), std::thread::hardware_concurrency());
  Play(source, replayer);
  if (report)
    PrintNote(fmt::format("Wrote {}, and the tables beside it.",
                          Printable(report->Finish().native(), 1000)));
}

void PrintSummary(ReplaySource& source, const ReplayArguments& arguments,
                  const std::vector<Rule>& rules) {
  Board board;
  std::deque<Alert> alerts;
  std::uint64_t count = 0;
  const auto keep = [&](const Alert& alert) {
    alerts.insert(std::ranges::upper_bound(alerts, alert.time, {}, &Alert::time), alert);
    if (++count > kAlertsShown) alerts.pop_front();
  };
  Stream(
      source, arguments, rules, [&](const Reading& reading) { board.Observe(reading); }, keep);
  Print(SummaryText(board, source.options().markets) + "\nAlerts\n");
  if (count == 0) PrintLine(fmt::format("  None, under {}.", Counted(rules.size(), "rule")));
  if (count > alerts.size())
    PrintLine(fmt::format("  The last {} of {}; --json or --out gives all.", alerts.size(),
                          WithCommas(count)));
  for (const Alert& alert : alerts) PrintLine("  " + AlertText(alert, source.options().markets));
  PrintLine("");
}

void RunReplay(const ReplayArguments& arguments) {
  if (arguments.every && arguments.select.empty() && arguments.out.empty())
    throw UsageError("--every needs --select or --out");
  if (!arguments.out.empty() && !arguments.select.empty())
    throw UsageError("give either --out, which writes every metric, or --select");
  if (!arguments.out.empty() && arguments.every && arguments.every->kind == Every::Kind::kEnd)
    throw UsageError("with --out, --every is 1d or an interval such as 1m");
  if (arguments.json && !arguments.select.empty())
    throw UsageError("give either --json or --select");
  const std::vector<Rule> rules = arguments.configuration.LoadRules(arguments.configuration.Load());
  const std::unique_ptr<ReplaySource> source = ReplaySource::Open(arguments);
  if (!arguments.select.empty()) {
    PrintTable(*source, arguments);
  } else if (arguments.json) {
    Stream(
        *source, arguments, rules,
        [](const Reading& reading) { PrintLine(ReadingJson(reading, true)); },
        [](const Alert& alert) { PrintLine(AlertJson(alert)); });
  } else {
    PrintSummary(*source, arguments, rules);
  }
  source->PrintCounts();
}

}  // namespace

void AddReplay(Command& root) {
  Command command = root.Add(
      "replay", "Run files through the engine and the alert rules",
      "volmon replay quotes.csv.gz --history daily.csv --select index.30d,vrp.1m --every 1m");
  ReplayArguments& arguments = command.Runs(RunReplay);
  command.List("INPUT", "Files, globs, folders, - for standard input, or an engine's state folder",
               arguments.inputs, Need::kRequired);
  command.Option(
      "--select METRIC,...", "Print these as CSV in place of the summary",
      [&](const std::string& text) {
        for (const std::string& name : ListValue(text)) {
          if (InfoOf(arguments.select.emplace_back(MetricNamed(name))).family == Family::kHealth)
            throw Error("{} is of a live engine, and has no value in a replay", name);
        }
        if (arguments.select.empty()) throw Error("name at least one metric");
      });
  command.Option("--every 1m|1d|end",
                 "A row for each interval, each trading day, or the end (default)",
                 [&](const std::string& text) { arguments.every = ParseEvery(text); });
  command.Option("--out DIR", "Write tables with a row a minute, the alerts, and report.html",
                 arguments.out);
  command.Flag("--json", "Print every reading and alert as a line of JSON", arguments.json);
  arguments.reference.Declare(command);
  DeclareInputFlags(command, arguments.input);
  arguments.configuration.Declare(command);
  arguments.configuration.DeclareRules(command);
}

}  // namespace volmon
