#include "cli/support/reference_data.h"

#include <cmath>
#include <filesystem>

#include "cli/support/file_notes.h"
#include "market/error.h"

namespace volmon {
namespace {

void LoadHistory(const std::string& argument, InputOptions options, EngineOptions& engine) {
  const std::size_t equals = argument.find('=');
  std::error_code ignored;
  const bool is_named = equals != std::string::npos && !std::filesystem::exists(argument, ignored);
  const std::optional<Symbol> name =
      is_named ? Symbol::Parse(argument.substr(0, equals)) : std::nullopt;
  const std::vector<std::string> path{name ? argument.substr(equals + 1) : argument};
  const auto files = OpenFiles(path, std::move(options), engine.markets);
  auto history = files->ReadHistory();
  PrintSkippedRows(*files);
  for (auto& [underlying, days] : history) {
    // A file of one series serves the underlying it is given for, or else any.
    std::vector<DailyRecord>& known =
        engine.history[history.size() == 1 ? name.value_or(Symbol()) : underlying];
    known.insert(known.end(), days.begin(), days.end());
  }
}

}  // namespace

void ReferenceData::Declare(const Command& command) {
  Command group = command.Group("Reference data");
  group.List("--history FILE",
             "Daily variance or OHLC, for the forecast; NAME=FILE for one underlying", history);
  group.List("--rates FILE", "Treasury par yields; without them, put-call parity gives rates",
             rates);
  group.Option("--index FILE", "Daily OHLC of the 30-day index, for models that need its past",
               index);
}

void ReferenceData::LoadInto(EngineOptions& engine, const InputOptions& input) const {
  const InputOptions options{
      .date_order = input.date_order, .variance_unit = input.variance_unit, .strict = input.strict};
  for (const std::string& argument : history) LoadHistory(argument, options, engine);
  for (auto& [underlying, days] : engine.history) {
    if (!index.empty()) AddImplied(index, input, engine.markets.Of(underlying).calendar, days);
  }
  if (rates.empty()) return;
  const auto files = OpenFiles(rates, options, engine.markets);
  engine.rates = std::make_shared<const RateHistory>(files->ReadRates());
  PrintSkippedRows(*files);
}

DailyValues ReadIndexCloses(const std::string& path, const InputOptions& input) {
  FileSet files(std::vector{path}, {.date_order = input.date_order, .strict = input.strict});
  const auto history = files.ReadHistory();
  PrintSkippedRows(files);
  DailyValues closes;
  for (const DailyRecord& day : history.begin()->second) {
    if (day.close < 1 || day.close > 500) {
      throw Error("{}: {} closes at {}, which is no volatility in points",
                  files.files().front().name, FormatDate(day.date), day.close);
    }
    closes[day.date] = day.close;
  }
  return closes;
}

void AddImplied(const std::string& index_path, const InputOptions& input, const Calendar& calendar,
                std::vector<DailyRecord>& days) {
  const DailyValues closes = ReadIndexCloses(index_path, input);
  for (DailyRecord& day : days) {
    if (closes.contains(day.date))
      day.implied = std::pow(closes.at(day.date) / 100, 2) / calendar.TradingDaysPerYear();
  }
}

}  // namespace volmon
