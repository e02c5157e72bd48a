#include "feeds/files/cells/clock.h"

#include <array>
#include <utility>

namespace volmon {
namespace {

std::int64_t ValueOf(std::string_view digits) { return StampScanner::ValueOf(digits); }

constexpr std::array<std::pair<std::string_view, int>, 12> kOffsetHours{{{"Z", 0},
                                                                         {"UTC", 0},
                                                                         {"GMT", 0},
                                                                         {"EST", -5},
                                                                         {"EDT", -4},
                                                                         {"CST", -6},
                                                                         {"CDT", -5},
                                                                         {"PST", -8},
                                                                         {"PDT", -7},
                                                                         {"BST", 1},
                                                                         {"CET", 1},
                                                                         {"CEST", 2}}};

bool ReadZoneName(std::string_view name, Stamp& stamp) {
  static const Zone chicago("America/Chicago");
  if (EqualIgnoringCase(name, "ET")) stamp.zone = &Zone::NewYork();
  if (EqualIgnoringCase(name, "CT")) stamp.zone = &chicago;
  for (const auto& [known, hours] : kOffsetHours) {
    if (EqualIgnoringCase(name, known)) stamp.utc_offset = hours * 1h;
  }
  return stamp.names_zone();
}

// "+02:00", "-0500", "+2".
bool ReadOffset(StampScanner& scanner, Stamp& stamp) {
  constexpr int kLargestOffsetHours = 14;
  const int sign = scanner.next() == '-' ? -1 : 1;
  if (!scanner.Take('+') && !scanner.Take('-')) return false;
  std::string_view hours = scanner.TakeDigits();
  std::string_view minutes = scanner.Take(':') ? scanner.TakeDigits() : "00";
  if (hours.size() == 4) {
    minutes = hours.substr(2);
    hours = hours.substr(0, 2);
  }
  if (hours.empty() || ValueOf(hours) > kLargestOffsetHours || minutes.size() != 2 ||
      ValueOf(minutes) > 59) {
    return false;
  }
  stamp.utc_offset = sign * (ValueOf(hours) * 1h + ValueOf(minutes) * 1min);
  return true;
}

}  // namespace

bool ReadClock(std::string_view digits, StampScanner& scanner, Stamp& stamp) {
  std::int64_t hour = ValueOf(digits);
  std::int64_t minute = 0;
  std::int64_t second = 0;
  bool has_seconds = digits.size() > 4;
  if (digits.empty()) return false;
  if (scanner.Take(':')) {
    const std::string_view minutes = scanner.TakeDigits();
    has_seconds = scanner.Take(':');
    const std::string_view seconds = has_seconds ? scanner.TakeDigits() : "00";
    if (minutes.size() != 2 || seconds.size() != 2) return false;
    minute = ValueOf(minutes);
    second = ValueOf(seconds);
  } else if (digits.size() > 6) {
    return false;
  } else {
    const std::int64_t packed = has_seconds ? hour : hour * 100;
    hour = packed / 10'000;
    minute = packed / 100 % 100;
    second = packed % 100;
  }
  Duration fraction{0};
  if (has_seconds && (scanner.Take('.') || scanner.Take(',') || scanner.Take(':'))) {
    fraction = Duration{StampScanner::Billionths(scanner.TakeDigits())};
  }

  scanner.SkipAny(" ");
  std::string_view word = scanner.TakeWord();
  if (EqualIgnoringCase(word, "AM") || EqualIgnoringCase(word, "PM")) {
    if (hour < 1 || hour > 12) return false;
    hour = hour % 12 + (ToUpper(word.front()) == 'P' ? 12 : 0);
    scanner.SkipAny(" ");
    word = scanner.TakeWord();
  }
  if (hour > 24 || minute > 59 || second > 59) return false;
  stamp.time_of_day = hour * 1h + minute * 1min + second * 1s + fraction;
  if (stamp.time_of_day > 24h || (!word.empty() && !ReadZoneName(word, stamp))) return false;
  if (!scanner.done() && !ReadOffset(scanner, stamp)) return false;
  scanner.SkipAny(" ");
  if (stamp.utc_offset && word.empty()) scanner.TakeWord();  // As in "-0500 EST".
  return scanner.done();
}

std::optional<Stamp> ParseClock(std::string_view text) {
  StampScanner scanner(text);
  Stamp stamp;
  return ReadClock(scanner.TakeDigits(), scanner, stamp) ? std::optional(stamp) : std::nullopt;
}

}  // namespace volmon
