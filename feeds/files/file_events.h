#pragma once

#include <memory>

#include "feeds/files/data_file.h"
#include "feeds/files/file_report.h"
#include "market/event_source.h"

namespace volmon {

// One pass over a file's rows, which checks and filters them and keeps the report.
class CheckedRecords {
 public:
  // The options and the report must outlive it.
  CheckedRecords(const DataFile& file, const InputOptions& options, FileReport& report);

  // The next row that holds anything usable, or null at the end. It holds until the next call.
  const Record* Next();

 private:
  // Removes the record's invalid and unwanted events, and says why if there were any.
  std::optional<SkippedRow> Filter();
  bool IsInDates(const Event& event);

  std::unique_ptr<RecordReader> reader_;
  const InputOptions& options_;
  FileReport& report_;
  std::optional<Symbol> only_;
  Record record_;

  // The times that --from and --to admit, in the zone of the last event's underlying.
  Symbol dates_of_;
  Time begin_;
  Time end_;
};

// A file's events in time order, whatever the order of its rows.
std::unique_ptr<EventSource> OpenEvents(const DataFile& file, const InputOptions& options,
                                        FileReport& report);

}  // namespace volmon
