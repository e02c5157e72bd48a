#include "research/inputs/fit_data.h"

#include <algorithm>
#include <iterator>

#include "base/error.h"
#include "feeds/files/events_ahead.h"
#include "market/roots.h"
#include "research/inputs/file_notes.h"
#include "research/inputs/histories.h"

namespace volmon {
namespace {

class WithProgress : public EventSource {
 public:
  WithProgress(FileSet& files, Progress progress)
      : events_(files), progress_(std::move(progress)) {}

  bool Next(Event& event) override {
    ++count_;
    if (count_ % kEventsPerProgress == 0) progress_(events_.ShareRead());
    return events_.Next(event);
  }

 private:
  EventsAhead events_;
  Progress progress_;
  std::uint64_t count_ = 0;
};

}  // namespace

FitData LoadFitData(const DataSources& sources, DataNeeds needs, const Feedback& feedback) {
  const InputOptions& input = sources.input;
  const ReferenceData& reference = sources.reference;
  if (sources.paths.empty() && reference.index.empty())
    throw UsageError("give files of option quotes, or --index");
  FitData data{.underlying = UnderlyingOf(input.underlying.value_or(Symbol("SPX"))),
               .options = sources.configuration.Load().engine};
  reference.LoadInto(data.options, input, feedback);
  if (!sources.paths.empty()) {
    const auto files = OpenFiles(sources.paths, input, data.options.markets, feedback);
    WithProgress events(*files, feedback.Begin("Reading options"));
    OptionHistory history = CollectOptionHistory(events, data.options, needs.detail);
    NoteRowCounts(*files, feedback);
    data.underlying = history.underlying;
    data.option_days = std::move(history.days);
  }

  // The official figures outrank those in the option files, and are never mixed with them.
  for (const auto& [months, path] : reference.IndexPaths())
    data.indices[months] = ReadIndexCloses(path, input, feedback);
  if (data.indices.contains(1)) data.index = data.indices.at(1);
  std::vector<DailyRecord> days;
  std::ranges::copy(data.options.HistoryOf(data.underlying), std::back_inserter(days));
  const bool has_closes =
      std::ranges::any_of(days, [](const DailyRecord& day) { return day.close > 0; });
  if (!has_closes) days.clear();
  for (const OptionDay& day : data.option_days) {
    if (day.index && !data.indices.contains(1)) data.index[day.date] = day.index->value;
    if (day.spot && !has_closes) days.push_back({.date = day.date, .close = *day.spot});
  }
  const auto is_outside_dates = [&](Date date) {
    return date < input.from || (input.to && date > *input.to);
  };
  const auto is_outside = [&](const auto& entry) { return is_outside_dates(entry.first); };
  std::erase_if(days, [&](const DailyRecord& day) { return is_outside_dates(day.date); });
  data.closes = AdjustedCloses(data.underlying, days, feedback);
  for (auto& [months, values] : data.indices) std::erase_if(values, is_outside);
  std::erase_if(data.index, is_outside);
  if (data.closes.empty() && needs.closes == Closes::kRequired)
    throw Error("no closing prices in the sample: give --history with a close column");
  return data;
}

}  // namespace volmon
