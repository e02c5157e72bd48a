#include <map>
#include <set>

#include <fmt/format.h>

#include "base/error.h"
#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/support/configuration.h"
#include "cli/support/console.h"
#include "cli/support/input_flags.h"
#include "feeds/files/bytes/inputs.h"
#include "feeds/files/file_events.h"

namespace volmon {
namespace {

struct InspectArguments {
  std::vector<std::string> inputs;
  InputOptions input;
  Configuration configuration;
};

// What a file holds of one underlying.
class Tally {
 public:
  void Add(const Event& event) {
    first_ = std::min(first_, event.time);
    last_ = std::max(last_, event.time);
    if (const auto* quote = std::get_if<Quote>(&event.body)) {
      ++quotes_;
      expiries_.insert(quote->expiry);
    } else if (const auto* tick = std::get_if<Tick>(&event.body)) {
      ++ticks_;
      if (!tick->instrument.empty() && instruments_.size() < 8)
        instruments_.insert(tick->instrument.str());
    } else {
      ++days_;
    }
  }

  std::string Describe(const Zone& zone) const {
    std::vector<std::string> parts;
    if (quotes_ > 0)
      parts.push_back(fmt::format("{} over {} expiry time{}", Counted(quotes_, "quote"),
                                  WithCommas(expiries_.size()), expiries_.size() == 1 ? "" : "s"));
    if (ticks_ > 0)
      parts.push_back(fmt::format("{}{}{}", Counted(ticks_, "price"),
                                  instruments_.empty() ? "" : " of ",
                                  fmt::join(instruments_, " ")));
    if (days_ > 0) parts.push_back(Counted(days_, "day"));
    return fmt::format("{}\n{}{}", fmt::join(parts, ", "), zone.Format(first_),
                       first_ == last_ ? "" : " to " + zone.Format(last_));
  }

 private:
  Time first_ = kLatestTime;
  Time last_ = kEarliestTime;
  std::uint64_t quotes_ = 0;
  std::uint64_t ticks_ = 0;
  std::uint64_t days_ = 0;
  std::set<Time> expiries_;
  std::set<std::string> instruments_;
};

void PrintFact(std::string_view label, std::string_view text) {
  for (std::size_t start = 0; start <= text.size(); label = "") {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    PrintLine(fmt::format("  {:<9} {}", label, text.substr(start, end - start)));
    start = end + 1;
  }
}

void Explain(const DataFile& file, const InputOptions& options) {
  FileReport report(file.name, file.position_unit, options.strict);
  std::map<Symbol, Tally> tallies;
  CheckedRecords records(file, options, report);
  while (const Record* record = records.Next()) {
    for (const Event& event : record->events) tallies[event.underlying].Add(event);
  }
  constexpr std::array kOrders{"oldest first", "newest first",
                               "not by time: it is sorted as it is read"};
  PrintLine(file.name);
  PrintFact("Holds", NameOf(file.contents));
  for (const auto& [label, text] : file.facts) PrintFact(label, text);
  PrintFact("Order", kOrders.at(static_cast<std::size_t>(file.times.order())));
  for (const auto& [name, tally] : tallies)
    PrintFact(name.view(), tally.Describe(options.markets.Of(name).calendar.zone));
  if (file.contents == Contents::kRates && file.times.first()) {
    const Zone& zone = options.zone.value_or(Zone::NewYork());
    PrintFact("Span", FormatDate(zone.DateOf(*file.times.first())) + " to " +
                          FormatDate(zone.DateOf(*file.times.last())));
  }
  for (const std::string& note : file.notes) PrintFact("Note", note);
  PrintFact("Rows",
            fmt::format("{} read, {} used", WithCommas(report.read()), WithCommas(report.used())));
  for (const std::string& line : report.DescribeSkipped()) PrintFact("", line);
}

void RunInspect(const InspectArguments& arguments) {
  const auto options = std::make_shared<InputOptions>(arguments.input);
  options->markets = arguments.configuration.Load().engine.markets;
  const Inputs inputs = ExpandInputs(arguments.inputs);
  for (const std::string& name : inputs.passed_over)
    PrintNote(name + ": passed over, as not named like a data file");
  std::size_t failures = 0;
  for (const Blob& blob : inputs.blobs) {
    if (&blob != inputs.blobs.data()) PrintLine("");
    try {
      Explain(Examine(blob, options), *options);
    } catch (const Error& error) {
      if (inputs.blobs.size() == 1) throw;
      PrintError(error.what());
      ++failures;
    }
  }
  if (failures > 0)
    throw Error("{} of {} cannot be read", failures, Counted(inputs.blobs.size(), "file"));
}

}  // namespace

void AddInspect(Command& root) {
  Command command =
      root.Add("inspect", "Say how a file is read: layout, columns, zone, span and skipped rows",
               "volmon inspect es_1min.csv --tz America/Chicago");
  InspectArguments& arguments = command.Runs(RunInspect);
  command.List("FILE", "Files, globs, folders, or - for standard input", arguments.inputs,
               Need::kRequired);
  DeclareInputFlags(command, arguments.input);
  arguments.configuration.Declare(command);
}

}  // namespace volmon
