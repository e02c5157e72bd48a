#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "market/zone.h"

namespace volmon {

// How to read 01/02/2024. While it is unknown, such a date is read only if one way is possible.
enum class DateOrder : std::uint8_t { kUnknown, kMonthFirst, kDayFirst };

// A date as written, perhaps with a time, perhaps with its zone.
struct Stamp {
  Date date;
  std::optional<Duration> time_of_day;
  std::optional<Duration> utc_offset;
  const Zone* zone = nullptr;  // For a name such as "ET", whose offset depends on the date.

  bool names_zone() const { return utc_offset || zone != nullptr; }

  // `fallback` is the zone of a stamp that names none. No time of day counts as midnight.
  Time Resolve(const Zone& fallback) const;

  bool operator==(const Stamp&) const = default;
};

// Reads ISO 8601 and its looser forms, month names in any position, 12-hour clocks, zone names,
// "20180105 093000", Unix time from seconds to nanoseconds, and a spreadsheet's day number.
std::optional<Stamp> ParseStamp(std::string_view text, DateOrder order);

// Reads a time of day that stands apart from its date: "9:30", "4:31:05.5 PM", "093000", "930".
// The date of the result means nothing.
std::optional<Stamp> ParseClock(std::string_view text);

}  // namespace volmon
