#include "research/replay/replay.h"

#include "base/error.h"
#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/support/console.h"
#include "cli/support/input_flags.h"
#include "cli/support/results.h"
#include "monitor/report/output_file.h"
#include "monitor/views/json.h"
#include "monitor/views/summary.h"

namespace volmon {
namespace {

constexpr std::size_t kAlertsShown = 40;

struct ReplayArguments : DataSources {
  std::vector<Metric> select;
  std::optional<Every> every;
  bool json = false;
  std::string out;
};

void PrintTable(ReplaySource& source, const std::vector<Metric>& metrics, Every every) {
  std::string header = "time,underlying";
  for (const Metric metric : metrics) header.append(",").append(InfoOf(metric).name);
  PrintLine(header);
  const auto print_row = [&](Time time, const Symbol& underlying, const Board::Page& page) {
    std::string line = FormatTime(time).append(",").append(underlying.view());
    for (const Metric metric : metrics) {
      const Value& value = page[metric].value;
      line += NumberCell(value.ok() ? std::optional(value.number) : std::nullopt);
    }
    PrintLine(line);
  };
  for (const std::string& remark : SampleReplay(source, metrics, every, print_row))
    PrintNote(remark);
}

void PrintStream(ReplaySource& source, const StreamOptions& options) {
  const auto report = StreamReplay(
      source, options, [](const Reading& reading) { PrintLine(ReadingJson(reading, true)); },
      [](const Alert& alert) { PrintLine(AlertJson(alert)); });
  if (report) NoteReport(*report);
}

void PrintSummary(ReplaySource& source, const StreamOptions& options) {
  const ReplaySummary summary = SummariseReplay(source, options, kAlertsShown);
  if (summary.report) NoteReport(*summary.report);
  const Markets& markets = source.options().markets;
  Print(SummaryText(summary.board, markets) + "\nAlerts\n");
  if (summary.alert_count == 0)
    PrintLine(fmt::format("  None, under {}.", Counted(options.rules.size(), "rule")));
  if (summary.alert_count > summary.alerts.size())
    PrintLine(fmt::format("  The last {} of {}; --json or --out gives all.", summary.alerts.size(),
                          WithCommas(summary.alert_count)));
  for (const Alert& alert : summary.alerts) PrintLine("  " + AlertText(alert, markets));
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
  StreamOptions options{.rules = arguments.configuration.LoadRules(arguments.configuration.Load()),
                        .report_folder = arguments.out};
  if (arguments.every) options.report_every = *arguments.every;
  const std::unique_ptr<ReplaySource> source = ReplaySource::Open(arguments, ConsoleFeedback());
  if (!arguments.select.empty()) {
    PrintTable(*source, arguments.select, arguments.every.value_or(Every{}));
  } else if (arguments.json) {
    PrintStream(*source, options);
  } else {
    PrintSummary(*source, options);
  }
  source->NoteCounts();
}

}  // namespace

void AddReplay(Command& root) {
  Command command = root.Add(
      "replay", "Run files through the engine and the alert rules",
      "volmon replay quotes.csv.gz --history daily.csv --select index.30d,vrp.1m --every 1m");
  ReplayArguments& arguments = command.Runs(RunReplay);
  command.List("INPUT", "Files, globs, folders, - for standard input, or an engine's state folder",
               arguments.paths, Need::kRequired);
  command.Option("--select METRIC,...", "Print these as CSV in place of the summary",
                 [&](const std::string& text) { arguments.select = SelectionValue(text); });
  command.Option("--every 1m|1d|end",
                 "A row for each interval, each trading day, or the end (default)",
                 [&](const std::string& text) { arguments.every = EveryValue(text); });
  command.Option("--out DIR", "Write tables with a row a minute, the alerts, and report.html",
                 arguments.out);
  command.Flag("--json", "Print every reading and alert as a line of JSON", arguments.json);
  DeclareReferenceFlags(command, arguments.reference);
  DeclareInputFlags(command, arguments.input);
  DeclareSettingFlags(command, arguments.configuration);
  DeclareRulesFlag(command, arguments.configuration);
}

}  // namespace volmon
