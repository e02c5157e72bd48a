#include "cli/support/reference_data.h"

#include <filesystem>

#include "cli/support/file_notes.h"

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
}

void ReferenceData::LoadInto(EngineOptions& engine, const InputOptions& input) const {
  const InputOptions options{
      .date_order = input.date_order, .variance_unit = input.variance_unit, .strict = input.strict};
  for (const std::string& argument : history) LoadHistory(argument, options, engine);
  if (rates.empty()) return;
  const auto files = OpenFiles(rates, options, engine.markets);
  engine.rates = std::make_shared<const RateHistory>(files->ReadRates());
  PrintSkippedRows(*files);
}

}  // namespace volmon
