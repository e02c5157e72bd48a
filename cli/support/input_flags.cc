#include "cli/support/input_flags.h"

#include "base/error.h"
#include "base/text.h"
#include "config/values.h"

namespace volmon {
namespace {

constexpr const char* kHeading = "Input";

void ReadMapping(const std::string& text, InputOptions& options) {
  for (const std::string& item : ListValue(text)) {
    const std::size_t equals = item.find('=');
    if (equals == std::string::npos)
      throw Error("'{}' is not FIELD=HEADER, such as price=Last", Printable(item));
    options.columns[Lowercase(Trim(item.substr(0, equals)))] = Trim(item.substr(equals + 1));
  }
}

}  // namespace

void DeclareNotationFlags(const Command& command, InputOptions& options) {
  Command group = command.Group(kHeading);
  group.Option("--date-order mdy|dmy", "How to read 01/02/2024, if the file does not show",
               [&](const std::string& text) {
                 options.date_order = ChoiceValue<DateOrder>(
                     text, {{"mdy", DateOrder::kMonthFirst}, {"dmy", DateOrder::kDayFirst}});
               });
  group.Option(
      "--variance-unit UNIT",
      "Of daily history: decimal, percent-squared, annualised, volatility or daily-volatility",
      [&](const std::string& text) {
        options.variance_unit =
            ChoiceValue<VarianceUnit>(text, {{"decimal", VarianceUnit::kDecimal},
                                             {"percent-squared", VarianceUnit::kPercentSquared},
                                             {"annualised", VarianceUnit::kAnnualised},
                                             {"volatility", VarianceUnit::kVolatility},
                                             {"daily-volatility", VarianceUnit::kDailyVolatility}});
      });
  group.Flag("--strict", "Stop at the first bad row", options.strict);
}

void DeclareTableFlags(const Command& command, InputOptions& options) {
  Command group = command.Group(kHeading);
  group.Option("--underlying NAME", "Names rows that name none, and leaves out other underlyings",
               [&](const std::string& text) { options.underlying = Symbol(text); });
  group.Option("--from DATE", "The first day to read",
               [&](const std::string& text) { options.from = DateValue(text); });
  group.Option("--to DATE", "The last day to read",
               [&](const std::string& text) { options.to = DateValue(text); });
  group.Option("--columns FIELD=HEADER,...",
               "Maps columns that are not recognised, by header or number",
               [&](const std::string& text) { ReadMapping(text, options); });
  group.Option("--decimal point|comma", "The decimal mark, if the file does not show",
               [&](const std::string& text) {
                 options.decimal = ChoiceValue<DecimalMark>(
                     text, {{"point", DecimalMark::kPoint}, {"comma", DecimalMark::kComma}});
               });
  DeclareNotationFlags(command, options);
}

void DeclareInputFlags(const Command& command, InputOptions& options) {
  Command group = command.Group(kHeading);
  group.Option("--tz ZONE", "The zone of stamps that have none (default America/New_York)",
               [&](const std::string& text) { options.zone = Zone(text); });
  group.Option("--at TIME", "The time of a chain that has none", [&](const std::string& text) {
    options.at = ParseStamp(Trim(text), DateOrder::kUnknown);
    if (!options.at) throw Error("'{}' is not a time such as '2026-01-30 16:15'", Printable(text));
  });
  group.Option("--bar-stamp start|end", "Which end of a bar its stamp is (default start)",
               [&](const std::string& text) {
                 options.bar_stamp = ChoiceValue<BarStamp>(
                     text, {{"start", BarStamp::kStart}, {"end", BarStamp::kEnd}});
               });
  group.Option("--quotes snapshots|updates", "Whether each time's option rows are the whole chain",
               [&](const std::string& text) {
                 options.quotes = ChoiceValue<QuoteMode>(
                     text,
                     {{"snapshots", QuoteMode::kSnapshots}, {"updates", QuoteMode::kUpdates}});
               });
  DeclareTableFlags(command, options);
}

void DeclareReferenceFlags(const Command& command, ReferenceData& reference) {
  Command group = command.Group("Reference data");
  group.List("--history FILE",
             "Daily variance or OHLC, for the forecast; NAME=FILE for one underlying",
             reference.history);
  group.List("--correct NAME=FILE",
             "Days of history that replace the stored ones, even those from ticks",
             reference.corrections);
  group.List("--strike-out NAME=DATE", "A day to forget, whatever its source",
             reference.struck_out);
  group.List("--rates FILE", "Treasury par yields; without them, put-call parity gives rates",
             reference.rates);
  group.List("--index FILE",
             "Daily history of the 30-day index; in studies, 3m=FILE and so on for others",
             reference.index);
}

void DeclareSettingFlags(const Command& command, Configuration& configuration) {
  Command group = command.Group("Settings");
  group.Option("--config FILE", "A TOML file of settings", configuration.path);
  group.List("--parameters FILE", "Model parameters, as `volmon fit --out` writes them",
             configuration.parameter_files);
  group.List("--set KEY=VALUE", "One setting, over the file's; see `volmon settings`",
             configuration.overrides);
}

void DeclareRulesFlag(const Command& command, Configuration& configuration) {
  command.Group("Settings")
      .Option("--rules FILE", "Alert rules in TOML, in place of the default ones",
              configuration.rules_path);
}

}  // namespace volmon
