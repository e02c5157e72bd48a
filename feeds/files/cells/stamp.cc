#include "feeds/files/cells/stamp.h"

#include <algorithm>
#include <array>

#include "feeds/files/cells/clock.h"
#include "market/option_symbol.h"

namespace volmon {
namespace {

constexpr std::size_t kLongestStamp = 80;
constexpr int kFirstYearOfLastCentury = 70;  // How a year of two digits is read.

// A number between these is a spreadsheet's day number: from 1954 to 2119.
constexpr int kFirstSerialDay = 20'000;
constexpr int kLastSerialDay = 80'000;

constexpr std::int64_t kLastUnixSecond = 5'000'000'000;

int Int(std::string_view digits) {
  return static_cast<int>(StampScanner::ValueOf(digits.substr(0, 9)));
}

int Year(std::string_view digits) {
  if (digits.size() == 2)
    return Int(digits) + (Int(digits) < kFirstYearOfLastCentury ? 2000 : 1900);
  return digits.size() == 4 ? Int(digits) : 0;
}

std::optional<Date> PackedDate(std::string_view digits) {
  return MakeDate(Int(digits.substr(0, 4)), Int(digits.substr(4, 2)), Int(digits.substr(6, 2)));
}

// Words that say nothing a date needs: "Date: Thu, September 14th, 2023 at".
bool IsFiller(std::string_view word) {
  constexpr std::array<std::string_view, 7> kDays{"monday", "tuesday",  "wednesday", "thursday",
                                                  "friday", "saturday", "sunday"};
  constexpr std::array<std::string_view, 9> kOthers{"date", "as", "of", "at", "t",
                                                    "st",   "nd", "rd", "th"};
  const auto starts = [&](std::string_view day) {
    return word.size() >= 3 && EqualIgnoringCase(word, day.substr(0, word.size()));
  };
  const auto equals = [&](std::string_view other) { return EqualIgnoringCase(word, other); };
  return std::ranges::any_of(kOthers, equals) || std::ranges::any_of(kDays, starts);
}

// A stamp that is one number. Its count of digits tells its kind.
std::optional<Stamp> FromNumber(std::string_view whole, std::string_view fraction) {
  const std::int64_t billionths = StampScanner::Billionths(fraction);
  if (whole.size() == 5 && Int(whole) > kFirstSerialDay && Int(whole) < kLastSerialDay) {
    Stamp stamp{Date{1899y / 12 / 30} + Days(Int(whole))};
    // Spreadsheets print too few digits for more than the nearest second.
    if (!fraction.empty())
      stamp.time_of_day = std::chrono::round<std::chrono::seconds>(billionths * 86'400ns);
    return stamp;
  }
  if (whole.size() == 8 && billionths == 0) {
    const std::optional<Date> date = PackedDate(whole);
    return date ? std::optional(Stamp{*date}) : std::nullopt;
  }
  if ((whole.size() == 12 || whole.size() == 14) && PackedDate(whole)) {
    std::optional<Stamp> stamp = ParseClock(whole.substr(8));
    if (stamp) *stamp = {*PackedDate(whole), *stamp->time_of_day + Duration{billionths}};
    return stamp;
  }
  // Unix time since 1973 has 9 or 10 digits of seconds, and 3, 6 or 9 more for finer units.
  if (whole.size() < 9 || whole.size() > 19 || whole.size() % 3 == 2) return std::nullopt;
  const std::size_t second_digits = 9 + whole.size() % 3;
  const std::int64_t seconds = StampScanner::ValueOf(whole.substr(0, second_digits));
  if (seconds > kLastUnixSecond) return std::nullopt;
  const std::string_view finer = whole.substr(second_digits);
  const Time time{seconds * 1s +
                  Duration{finer.empty() ? billionths : StampScanner::Billionths(finer)}};
  const Date date = std::chrono::floor<std::chrono::days>(time);
  return Stamp{date, time - date, 0h};
}

std::optional<Date> FromThreeNumbers(const std::array<std::string_view, 3>& parts,
                                     DateOrder order) {
  if (parts[0].size() == 4) return MakeDate(Int(parts[0]), Int(parts[1]), Int(parts[2]));
  const auto month_first = MakeDate(Year(parts[2]), Int(parts[0]), Int(parts[1]));
  const auto day_first = MakeDate(Year(parts[2]), Int(parts[1]), Int(parts[0]));
  if (order != DateOrder::kUnknown)
    return order == DateOrder::kMonthFirst ? month_first : day_first;
  if (month_first && day_first && month_first != day_first) return std::nullopt;
  return month_first ? month_first : day_first;
}

std::optional<Date> ReadDate(StampScanner& scanner, DateOrder order) {
  std::array<std::string_view, 3> parts;
  std::size_t count = 0;
  int month = 0;
  while (count + (month > 0 ? 1 : 0) < parts.size()) {
    scanner.SkipAny(" -/.,:'");
    if (const std::string_view digits = scanner.TakeDigits(); !digits.empty()) {
      if (count == 0 && month == 0 && digits.size() == 8) return PackedDate(digits);
      // With a colon after it, it is an hour: "09:30:15" must not pass for a date.
      if (digits.size() > 4 || (digits.size() < 4 && scanner.next() == ':')) return std::nullopt;
      parts[count++] = digits;
      continue;
    }
    const std::string_view word = scanner.TakeWord();
    if (IsFiller(word)) continue;
    if (month > 0 || MonthOfName(word) == 0) return std::nullopt;
    month = MonthOfName(word);
  }
  if (month == 0) return FromThreeNumbers(parts, order);
  return parts[0].size() == 4 ? MakeDate(Int(parts[0]), month, Int(parts[1]))
                              : MakeDate(Year(parts[1]), month, Int(parts[0]));
}

}  // namespace

Time Stamp::Resolve(const Zone& fallback) const {
  const Duration clock = time_of_day.value_or(0h);
  if (utc_offset) return date + clock - *utc_offset;
  return (zone != nullptr ? *zone : fallback).At(date, clock);
}

std::optional<Stamp> ParseStamp(std::string_view text, DateOrder order) {
  if (text.size() > kLongestStamp) return std::nullopt;
  StampScanner number(text);
  const std::string_view whole = number.TakeDigits();
  const std::string_view fraction = number.Take('.') || number.Take(',') ? number.TakeDigits() : "";
  if (number.done()) return FromNumber(whole, fraction);

  StampScanner scanner(text);
  const std::optional<Date> date = ReadDate(scanner, order);
  if (!date) return std::nullopt;
  Stamp stamp{*date};
  if (scanner.done()) return stamp;
  // A sign straight after the date starts a zone's offset, which says nothing without a time.
  if (scanner.next() == '+') return std::nullopt;
  scanner.SkipAny(" ,@_-:");
  if (const std::string_view word = scanner.TakeWord(); !word.empty() && !IsFiller(word)) {
    return std::nullopt;
  }
  scanner.SkipAny(" ");
  const std::string_view digits = scanner.TakeDigits();
  if (digits.size() < 3 && scanner.next() != ':') return std::nullopt;
  return ReadClock(digits, scanner, stamp) ? std::optional(stamp) : std::nullopt;
}

}  // namespace volmon
