#include "cli/support/fit_inputs.h"

#include "base/error.h"
#include "base/text.h"
#include "cli/support/console.h"
#include "cli/support/file_notes.h"
#include "cli/support/input_flags.h"
#include "feeds/files/events_ahead.h"
#include "market/roots.h"

namespace volmon {
namespace {

class WithProgress : public EventSource {
 public:
  explicit WithProgress(FileSet& files) : events_(files) {}

  bool Next(Event& event) override {
    if (++count_ % 4096 == 0) bar_.Show(events_.ShareRead());
    return events_.Next(event);
  }

 private:
  EventsAhead events_;
  ProgressBar bar_{"Reading options"};
  std::uint64_t count_ = 0;
};

}  // namespace

void FitInputs::Declare(Command& command, Need option_files_need, bool has_parameters) {
  command.List("CHAINS", "Files of option quotes, with a chain for each day", option_files,
               option_files_need);
  if (has_parameters) command.Option("--out FILE", "Write the parameters, for --parameters", out);
  command.Flag("--json", "Print one JSON object", json);
  reference.Declare(command);
  DeclareInputFlags(command, input);
  configuration.Declare(command);
}

FitData FitInputs::Load(DayDetail detail, Closes closes) const {
  if (option_files.empty() && reference.index.empty())
    throw UsageError("give files of option quotes, or --index");
  FitData data{UnderlyingOf(input.underlying.value_or(Symbol("SPX"))), configuration.Load().engine};
  reference.LoadInto(data.options, input);
  if (!option_files.empty()) {
    const auto files = OpenFiles(option_files, input, data.options.markets);
    WithProgress events(*files);
    OptionHistory history = CollectOptionHistory(events, data.options, detail);
    PrintRowCounts(*files);
    data.underlying = history.underlying;
    data.option_days = std::move(history.days);
  }

  // The official figures outrank those in the option files, and are never mixed with them.
  for (const auto& [months, path] : reference.IndexPaths())
    data.indices[months] = ReadIndexCloses(path, input);
  if (data.indices.contains(1)) data.index = data.indices.at(1);
  for (const DailyRecord& day : data.options.HistoryOf(data.underlying)) {
    if (day.close > 0) data.closes[day.date] = day.close;
  }
  const bool has_closes = !data.closes.empty();
  for (const OptionDay& day : data.option_days) {
    if (day.index && !data.indices.contains(1)) data.index[day.date] = day.index->value;
    if (day.spot && !has_closes) data.closes[day.date] = *day.spot;
  }
  const auto is_outside = [&](const auto& entry) {
    return entry.first < input.from || (input.to && entry.first > *input.to);
  };
  std::erase_if(data.closes, is_outside);
  for (auto& [months, values] : data.indices) std::erase_if(values, is_outside);
  std::erase_if(data.index, is_outside);
  if (data.closes.empty() && closes == Closes::kRequired)
    throw Error("no closing prices in the sample: give --history with a close column");
  return data;
}

void WriteParameters(const ParameterFile& file, const std::string& path) {
  file.Write(path);
  PrintNote(fmt::format("Wrote {}; load it with --parameters.", Printable(path, 1000)));
}

void FitInputs::Deliver(const Estimates& estimates, const ParameterFile& file) const {
  Print(json ? estimates.Json() : estimates.Text());
  if (!out.empty()) WriteParameters(file, out);
}

}  // namespace volmon
