#include "tests/support/read_file.h"

#include "tests/support/files.h"

namespace volmon {

std::vector<Quote> FileContents::quotes() const {
  std::vector<Quote> quotes;
  for (const Event& event : events) {
    if (const auto* quote = std::get_if<Quote>(&event.body)) quotes.push_back(*quote);
  }
  return quotes;
}

std::vector<double> FileContents::prices() const {
  std::vector<double> prices;
  for (const Event& event : events) {
    if (const auto* tick = std::get_if<Tick>(&event.body)) prices.push_back(tick->price);
  }
  return prices;
}

FileContents ReadPaths(const std::vector<std::string>& paths, const InputOptions& options) {
  FileSet files(paths, options);
  FileContents contents;
  const std::unique_ptr<EventSource> events = files.Events();
  for (Event event; events->Next(event);) contents.events.push_back(event);
  for (const DataFile& file : files.files()) {
    for (const std::string& note : file.notes) contents.notes += note + '\n';
  }
  for (const FileReport& report : files.reports()) {
    for (const std::string& line : report.DescribeSkipped()) contents.skipped += line + '\n';
  }
  return contents;
}

FileContents ReadText(std::string_view bytes, const InputOptions& options) {
  const TempFolder folder;
  return ReadPaths({folder.Write("data.csv", bytes)}, options);
}

}  // namespace volmon
