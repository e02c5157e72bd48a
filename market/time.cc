#include "market/time.h"

#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

namespace volmon {
namespace {

constexpr Duration kLongestDuration = Days(3660);

constexpr std::array<std::pair<std::string_view, Duration>, 5> kUnits{
    {{"d", 24h}, {"h", 1h}, {"m", 1min}, {"s", 1s}, {"ms", 1ms}}};

// The digits as a number, or -1.
int Digits(std::string_view text) {
  int value = -1;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc{} && end == text.end() ? value : -1;
}

}  // namespace

Time CeilTo(Time time, Duration step) {
  const Duration past = time.time_since_epoch() % step;
  return past > 0s ? time + (step - past) : time - past;
}

std::optional<Date> MakeDate(int year, int month, int day) {
  if (year < kFirstYear || year > kLastYear || month < 1 || month > 12 || day < 1 || day > 31) {
    return std::nullopt;
  }
  const auto date = std::chrono::year{year} / month / day;
  return date.ok() ? std::optional<Date>(date) : std::nullopt;
}

std::optional<Date> ParseIsoDate(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
  return MakeDate(Digits(text.substr(0, 4)), Digits(text.substr(5, 2)), Digits(text.substr(8, 2)));
}

std::optional<Duration> ParseTimeOfDay(std::string_view text) {
  if (text.size() != 5 || text[2] != ':') return std::nullopt;
  const int hour = Digits(text.substr(0, 2));
  const int minute = Digits(text.substr(3, 2));
  const Duration time = hour * 1h + minute * 1min;
  if (hour < 0 || minute < 0 || minute > 59 || time > 24h) return std::nullopt;
  return time;
}

std::optional<Time> ParseUtcTime(std::string_view text) {
  if (text.size() != 20 || text[10] != 'T' || text[16] != ':' || text[19] != 'Z')
    return std::nullopt;
  const std::optional<Date> date = ParseIsoDate(text.substr(0, 10));
  const std::optional<Duration> time_of_day = ParseTimeOfDay(text.substr(11, 5));
  const int seconds = Digits(text.substr(17, 2));
  if (!date || !time_of_day || seconds < 0 || seconds > 59) return std::nullopt;
  return *date + *time_of_day + seconds * 1s;
}

std::optional<Duration> ParseDuration(std::string_view text) {
  const std::size_t digits = text.find_first_not_of("0123456789");
  if (digits == std::string_view::npos) return std::nullopt;
  const int count = Digits(text.substr(0, digits));
  for (const auto& [name, unit] : kUnits) {
    if (text.substr(digits) == name && count >= 0 && count <= kLongestDuration / unit)
      return count * unit;
  }
  return std::nullopt;
}

std::string FormatDate(Date date) {
  const std::chrono::year_month_day day{date};
  return fmt::format("{:04}-{:02}-{:02}", int{day.year()}, unsigned{day.month()},
                     unsigned{day.day()});
}

std::string FormatTime(Time time) {
  const Date date = std::chrono::floor<std::chrono::days>(time);
  const std::chrono::hh_mm_ss clock{time - date};
  std::string text = fmt::format("{}T{:02}:{:02}:{:02}", FormatDate(date), clock.hours().count(),
                                 clock.minutes().count(), clock.seconds().count());
  if (clock.subseconds() > 0s) {
    text += fmt::format(".{:09}", clock.subseconds().count());
    while (text.ends_with("000")) text.resize(text.size() - 3);
  }
  return text + 'Z';
}

std::string FormatDuration(Duration span) {
  if (span == 0s) return "0s";
  for (const auto& [name, unit] : kUnits) {
    if (span % unit == 0s) return fmt::format("{}{}", span / unit, name);
  }
  return fmt::format("{}ns", span.count());
}

}  // namespace volmon
