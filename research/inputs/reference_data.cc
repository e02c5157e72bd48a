#include "research/inputs/reference_data.h"

#include <cmath>

#include "base/error.h"
#include "base/text.h"
#include "config/values.h"
#include "feeds/files/daily_values.h"
#include "research/inputs/file_notes.h"
#include "research/inputs/histories.h"

namespace volmon {
namespace {

// A series outside these bounds is something other than a volatility in points.
constexpr double kLowestIndex = 1;
constexpr double kHighestIndex = 500;

}  // namespace

std::map<int, std::string> ReferenceData::IndexPaths() const {
  std::map<int, std::string> paths;
  for (const std::string& argument : index) {
    const std::size_t digits = argument.find_first_not_of("0123456789");
    const bool is_named = digits > 0 && digits < 3 && argument.substr(digits).starts_with("m=");
    const int months =
        is_named ? static_cast<int>(IntegerValue(argument.substr(0, digits), 1, 18)) : 1;
    if (paths.contains(months))
      throw UsageError("--index: two files are of {}; name a maturity as in 3m=FILE",
                       Counted(months, "month"));
    paths[months] = argument.substr(is_named ? digits + 2 : 0);
  }
  return paths;
}

void ReferenceData::LoadInto(EngineOptions& engine, const InputOptions& input,
                             const Feedback& feedback) const {
  const InputOptions options{.date_order = input.date_order,
                             .variance_unit = input.variance_unit,
                             .strict = input.strict,
                             .markets = engine.markets};
  engine.history = ReadHistories(history, options, feedback);
  Amend(ReadAmendments(corrections, struck_out, options, feedback), engine.history);
  for (auto& [underlying, days] : engine.history) {
    if (IndexPaths().contains(1))
      AddImplied(IndexPaths().at(1), input, engine.markets.Of(underlying).calendar, days, feedback);
  }
  if (rates.empty()) return;
  const auto files = OpenFiles(rates, options, engine.markets, feedback);
  engine.rates = std::make_shared<const RateHistory>(files->ReadRates());
  NoteSkippedRows(*files, feedback);
}

DailyValues ReadIndexCloses(const std::string& path, const InputOptions& input,
                            const Feedback& feedback) {
  DailyValues closes = ReadDailyValues(path, input).value_or(DailyValues());
  if (closes.empty()) {
    FileSet files(std::vector{path}, {.date_order = input.date_order,
                                      .strict = input.strict,
                                      .history_use = HistoryUse::kCloses});
    const auto history = files.ReadHistory();
    NoteSkippedRows(files, feedback);
    for (const DailyRecord& day : history.begin()->second) closes[day.date] = day.close;
  }
  for (const auto& [date, close] : closes) {
    if (close < kLowestIndex || close > kHighestIndex)
      throw Error("{}: {} closes at {}, which is no volatility in points", Printable(path, 1000),
                  FormatDate(date), close);
  }
  return closes;
}

void AddImplied(const std::string& index_path, const InputOptions& input, const Calendar& calendar,
                std::vector<DailyRecord>& days, const Feedback& feedback) {
  const DailyValues closes = ReadIndexCloses(index_path, input, feedback);
  for (DailyRecord& day : days) {
    if (closes.contains(day.date))
      day.implied = std::pow(closes.at(day.date) / 100, 2) / calendar.TradingDaysPerYear();
  }
}

}  // namespace volmon
