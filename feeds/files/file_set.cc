#include "feeds/files/file_set.h"

#include <algorithm>

#include "feeds/files/bytes/inputs.h"
#include "feeds/files/file_error.h"
#include "feeds/files/file_events.h"
#include "feeds/files/history/history_table.h"
#include "feeds/files/merged_events.h"

namespace volmon {
namespace {

class CheckedAtEnd : public EventSource {
 public:
  CheckedAtEnd(std::unique_ptr<EventSource> source, std::function<void()> check)
      : source_(std::move(source)), check_(std::move(check)) {}

  bool Next(Event& event) override {
    if (source_->Next(event)) return true;
    check_();
    return false;
  }

 private:
  std::unique_ptr<EventSource> source_;
  std::function<void()> check_;
};

}  // namespace

FileSet::FileSet(std::span<const std::string> arguments, const InputOptions& options,
                 const Progress& progress)
    : options_(std::make_shared<const InputOptions>(options)) {
  Inputs inputs = ExpandInputs(arguments);
  passed_over_ = std::move(inputs.passed_over);
  DayRegister days;
  for (const Blob& blob : inputs.blobs) {
    if (progress)
      progress(static_cast<double>(files_.size()) / static_cast<double>(inputs.blobs.size()));
    DataFile& file = files_.emplace_back(Examine(blob, options_));
    file.times.Shrink();
    if (file.history && inputs.blobs.size() > 1) days.Add(*file.history, file.name);
    reports_.emplace_back(file.name, file.position_unit, options.strict);
  }
}

std::unique_ptr<EventSource> FileSet::Events() {
  std::vector<MergedEvents::Part> parts;
  for (std::size_t i = 0; i < files_.size(); ++i) {
    const DataFile& file = files_[i];
    if (file.contents == Contents::kRates)
      throw FileError(file.name, "it holds yields: give it with --rates");
    const Time not_before = file.times.first() ? *file.times.first() - file.lead : kEarliestTime;
    parts.push_back(
        {not_before, [this, i] { return OpenEvents(files_[i], *options_, reports_[i]); }});
  }
  return std::make_unique<CheckedAtEnd>(
      parts.size() == 1 ? parts.front().open() : std::make_unique<MergedEvents>(std::move(parts)),
      [this] { RequireRows(); });
}

void FileSet::RequireContents(Contents contents, std::string_view columns) const {
  for (const DataFile& file : files_) {
    if (file.contents == contents) continue;
    throw FileError(file.name, fmt::format("it holds {}, not {}: that needs {}",
                                           NameOf(file.contents), NameOf(contents), columns));
  }
}

std::map<Symbol, std::vector<DailyRecord>> FileSet::ReadHistory() {
  RequireContents(Contents::kHistory, "a row a day, with 'rv' or with open, high, low and close");
  std::map<Symbol, std::vector<DailyRecord>> history;
  const std::unique_ptr<EventSource> events = Events();
  for (Event event; events->Next(event);) {
    std::vector<DailyRecord>& days = history[event.underlying];
    const auto& day = std::get<DailyRecord>(event.body);
    // Two files can agree on a day, and two contracts can share one.
    if (!days.empty() && days.back().date == day.date) days.pop_back();
    days.push_back(day);
  }
  return history;
}

RateHistory FileSet::ReadRates() {
  RequireContents(Contents::kRates, "a date, and columns such as '1 Mo' or 'DGS3MO'");
  // FRED gives each maturity a file of its own, so yields of one date are gathered from all files.
  std::map<Date, std::map<int, double>> by_date;
  for (std::size_t i = 0; i < files_.size(); ++i) {
    CheckedRecords records(files_[i], *options_, reports_[i]);
    while (const Record* record = records.Next()) {
      for (const auto& [days, yield] : record->curve->yields())
        by_date[record->curve->date()][days] = yield;
    }
  }
  RequireRows();
  std::vector<RateCurve> curves;
  for (const auto& [date, by_days] : by_date) {
    std::vector<ParYield> yields;
    for (const auto& [days, yield] : by_days) yields.push_back({days, yield});
    curves.emplace_back(date, std::move(yields));
  }
  return RateHistory(std::move(curves));
}

void FileSet::RequireRows() const {
  if (std::ranges::any_of(reports_, [](const FileReport& report) { return report.used() > 0; }))
    return;
  const FileReport& first = reports_.front();
  std::string cause =
      reports_.size() == 1 ? "no row was usable" : "no row was usable, here or in the other files";
  for (const std::string& line : first.DescribeSkipped()) cause += "\n  " + line;
  throw FileError(first.name(), first.read() == 0 ? "it has no rows" : cause);
}

double FileSet::ShareRead() const {
  double read = 0;
  double total = 1;
  for (std::size_t i = 0; i < files_.size(); ++i) {
    read += static_cast<double>(reports_[i].read());
    total += static_cast<double>(files_[i].times.rows());
  }
  return read / total;
}

}  // namespace volmon
