#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "feeds/files/cells/number.h"
#include "feeds/files/cells/stamp.h"
#include "market/markets.h"

namespace volmon {

enum class BarStamp : std::uint8_t { kStart, kEnd };

// Whether the option rows that share a time are the whole chain, or changes to it.
enum class QuoteMode : std::uint8_t { kSnapshots, kUpdates };

enum class VarianceUnit : std::uint8_t {
  kDecimal,
  kPercentSquared,
  kAnnualised,
  kVolatility,
  kDailyVolatility
};

constexpr bool IsVolatility(VarianceUnit unit) {
  return unit == VarianceUnit::kVolatility || unit == VarianceUnit::kDailyVolatility;
}

// What a daily file is read for.
enum class HistoryUse : std::uint8_t {
  kHistory,      // Its days are held against each other.
  kCorrections,  // Its days may lie far apart, and are taken at their word.
  kVolatility,   // It is the history of a volatility index, which leaps as no other price does.
  kCloses,       // Only its closes are wanted, as of a volatility index.
};

// What a user says about files. Whatever is left unset is worked out from each file.
struct InputOptions {
  std::optional<Symbol> underlying;  // Names the rows that have none, and keeps only its own.
  std::optional<Zone> zone;
  std::optional<Stamp> at;
  BarStamp bar_stamp = BarStamp::kStart;
  std::optional<Date> from;
  std::optional<Date> to;
  // Maps a field's name to a header, or to a column's number from 1.
  std::map<std::string, std::string> columns;
  DateOrder date_order = DateOrder::kUnknown;
  std::optional<DecimalMark> decimal;
  std::optional<QuoteMode> quotes;
  std::optional<VarianceUnit> variance_unit;
  bool strict = false;
  Markets markets;
  HistoryUse history_use = HistoryUse::kHistory;
  // Whether the file is reference data, whose reader says which underlying it serves.
  bool is_reference = false;
  // The underlying that a history was given for. It names rows that name none, and filters none.
  std::optional<Symbol> history_of;
};

}  // namespace volmon
