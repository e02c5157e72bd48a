#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "feeds/files/bytes/blob.h"
#include "feeds/files/input_options.h"
#include "feeds/files/time_survey.h"
#include "market/event.h"
#include "market/rate_curve.h"

namespace volmon {

enum class Contents : std::uint8_t { kOptions, kPrices, kBars, kMixed, kHistory, kRates };

std::string_view NameOf(Contents contents);

// What one row or record of a file holds. Its events are in time order.
struct Record {
  std::vector<Event> events;
  std::optional<RateCurve> curve;
};

// One pass over a file.
class RecordReader {
 public:
  virtual ~RecordReader() = default;

  // Adds the next row's contents to `record`, or returns false at the end. Throws SkippedRow, after
  // which reading can go on, and what it had added still counts.
  virtual bool Next(Record& record) = 0;

  virtual std::uint64_t line() const = 0;
};

struct HistoryTable;

// A file that has been recognised and surveyed, and can now be read. It holds nothing open.
struct DataFile {
  std::string name;
  Contents contents = Contents::kPrices;
  std::string_view position_unit = "line";
  TimeSurvey times;
  Duration lead{0};  // How far an event can come before its row's stamp.
  bool needs_coin_forwards = false;
  VarianceUnit variance_unit = VarianceUnit::kDecimal;
  std::vector<std::pair<std::string, std::string>> facts;  // How it is read, for `volmon inspect`.
  std::vector<std::string> notes;                          // What was assumed: every run says so.
  std::function<std::unique_ptr<RecordReader>()> open;
  std::shared_ptr<HistoryTable> history;  // The rows that `open` gives out, if it is a history.
  bool rows_are_named = false;
  std::optional<Symbol> ticker_in_name;  // What the file's name suggests, where no row names one.
};

// Reads the whole file once, to learn its layout, notation and order. Throws FileError if it cannot
// be read, or could be read in two ways.
DataFile Examine(const Blob& blob, const std::shared_ptr<const InputOptions>& options);

}  // namespace volmon
