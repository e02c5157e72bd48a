#include "tests/fuzz/targets/targets.h"

#include <cmath>
#include <stdexcept>

#include "base/error.h"
#include "base/text.h"
#include "feeds/files/file_events.h"
#include "market/contracts.h"
#include "market/option_symbol.h"
#include "market/roots.h"

namespace volmon {
namespace {

void Promise(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

bool ReadFile(std::string bytes) {
  const auto options = std::make_shared<InputOptions>();
  try {
    const auto spool = std::make_shared<Descriptor>(Descriptor::Temporary());
    const DataFile file =
        Examine(Blob::Spooled("input", *StreamOf(std::move(bytes)), spool), options);
    FileReport report(file.name, file.position_unit, false);
    if (file.contents == Contents::kRates) {
      CheckedRecords records(file, *options, report);
      while (const Record* record = records.Next()) {
        Promise(std::isfinite(record->curve->RateTo(record->curve->date() + Days(9))),
                "rates are finite");
      }
    } else {
      const std::unique_ptr<EventSource> events = OpenEvents(file, *options, report);
      Time last = kEarliestTime;
      for (Event event; events->Next(event); last = event.time) {
        Promise(FaultOf(event) == nullptr, "events are valid");
        Promise(event.time >= last, "events are in time order");
        Promise(event.time >= *file.times.first() - file.lead,
                "no event is before the file's start");
      }
    }
    Promise(report.read() == file.times.rows(), "every row is accounted for");
    return report.used() > 0;
  } catch (const Error& error) {
    Promise(std::string_view(error.what()).starts_with("input"), "an error names its file");
    return false;
  }
}

}  // namespace

bool FuzzTable(std::string_view bytes) { return ReadFile(std::string(bytes)); }

bool FuzzDbn(std::string_view bytes) { return ReadFile("DBN" + std::string(bytes)); }

bool FuzzTime(std::string_view bytes) {
  ParseClock(bytes);
  ParseDuration(bytes);
  ParseIsoDate(bytes);
  ParseTimeOfDay(bytes);
  Promise(std::isfinite(ParseNumber(bytes, DecimalMark::kPoint).value_or(0)), "numbers are finite");
  Promise(std::isfinite(ParseNumber(bytes, DecimalMark::kComma).value_or(0)), "numbers are finite");
  const std::optional<Stamp> stamp = ParseStamp(bytes, DateOrder::kUnknown);
  if (!stamp) return false;
  const Time time = stamp->Resolve(Zone::NewYork());
  const std::optional<Stamp> again = ParseStamp(FormatTime(time), DateOrder::kUnknown);
  Promise(!InRange(time) || (again && again->Resolve(Zone::Utc()) == time),
          "a printed time reads back");
  return true;
}

bool FuzzSymbol(std::string_view bytes) {
  const std::optional<Symbol> symbol = Symbol::Parse(bytes);
  if (symbol) {
    Promise(Printable(symbol->view()) == symbol->view(), "symbols are printable");
    Promise(!UnderlyingOf(*symbol).empty(), "every symbol has an underlying");
    IsFuturesSpread(*symbol);
  }
  const std::optional<OptionSymbol> option = ParseOptionSymbol(bytes);
  if (option) {
    const Markets markets;
    const Contract contract = ContractResolver(markets).Resolve(
        {.root = option->root, .expiry = option->expiry}, option->strike, option->right);
    Promise(option->strike > 0 && !contract.underlying.empty(),
            "an option has a strike and an underlying");
  }
  return symbol || option;
}

}  // namespace volmon
