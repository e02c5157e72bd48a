#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace volmon {

using Duration = std::chrono::nanoseconds;
using Time = std::chrono::sys_time<Duration>;  // An instant, counted from 1970 in UTC.
using Date = std::chrono::sys_days;            // A day on a calendar, in no zone.

using namespace std::chrono_literals;

// Every time that volmon accepts lies in these years, so that no difference of two overflows.
inline constexpr int kFirstYear = 1900;
inline constexpr int kLastYear = 2150;
inline constexpr Time kEarliestTime = Date{std::chrono::year{kFirstYear} / 1 / 1};
inline constexpr Time kLatestTime = Date{std::chrono::year{kLastYear + 1} / 1 / 1};

constexpr bool InRange(Time time) { return time > kEarliestTime && time < kLatestTime; }

constexpr std::chrono::days Days(int count) { return std::chrono::days{count}; }
constexpr double Seconds(Duration span) { return std::chrono::duration<double>(span).count(); }

// A span in years of 365 days, in whole minutes as Cboe counts it.
constexpr double YearsOf(Duration span) {
  return static_cast<double>(std::chrono::floor<std::chrono::minutes>(span).count()) / 525'600;
}

// The month of swaps, kernels and the headline index has this many calendar days.
inline constexpr int kMonthDays = 30;
constexpr double YearsOfMonths(int months) { return YearsOf(Days(kMonthDays * months)); }
inline constexpr double kMonthYears = YearsOfMonths(1);

// The first multiple of `step`, counted from 1970, that is not before `time`.
Time CeilTo(Time time, Duration step);

// Nothing if there is no such day, or its year is out of range.
std::optional<Date> MakeDate(int year, int month, int day);

std::optional<Date> ParseIsoDate(std::string_view text);        // "2018-01-05"
std::optional<Duration> ParseTimeOfDay(std::string_view text);  // "09:30", up to "24:00"
std::optional<Duration> ParseDuration(std::string_view text);   // "250ms" "30s" "5m" "2h" "1d"

std::optional<Time> ParseUtcTime(std::string_view text);  // "2018-01-05T21:15:00Z"

std::string FormatDate(Date date);
std::string FormatTime(Time time);  // RFC 3339 in UTC, with a fraction only where there is one.
std::string FormatDuration(Duration span);

}  // namespace volmon
