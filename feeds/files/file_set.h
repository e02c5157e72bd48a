#pragma once

#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "feeds/files/data_file.h"
#include "feeds/files/file_report.h"
#include "market/event_source.h"

namespace volmon {

// The files behind some command-line arguments, examined and ready to be read once.
class FileSet {
 public:
  // A function that is told the share of the files that have been examined.
  using Progress = std::function<void(double)>;

  // Throws Error if any argument or file cannot be read.
  FileSet(std::span<const std::string> arguments, const InputOptions& options,
          const Progress& progress = {});
  FileSet(const FileSet&) = delete;
  FileSet& operator=(const FileSet&) = delete;

  // All files' events, merged by time. The set must outlive the source, which throws Error, with
  // the reasons, if it ends and no row was usable.
  std::unique_ptr<EventSource> Events();

  // These throw Error if a file holds something else, or no row is usable.
  std::map<Symbol, std::vector<DailyRecord>> ReadHistory();
  RateHistory ReadRates();

  double ShareRead() const;
  const std::vector<DataFile>& files() const { return files_; }
  const std::vector<FileReport>& reports() const { return reports_; }
  const std::vector<std::string>& passed_over() const { return passed_over_; }

 private:
  void RequireRows() const;
  void RequireContents(Contents contents, std::string_view columns) const;

  std::shared_ptr<const InputOptions> options_;
  std::vector<DataFile> files_;
  std::vector<FileReport> reports_;
  std::vector<std::string> passed_over_;
};

}  // namespace volmon
