#include "market/holidays.h"

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

namespace volmon {
namespace {

using std::chrono::Friday;
using std::chrono::last;
using std::chrono::Monday;
using std::chrono::Saturday;
using std::chrono::Sunday;
using std::chrono::Thursday;
using std::chrono::weekday;
using std::chrono::year;
using std::chrono::year_month_day;

// Days of mourning, the attacks of September 2001, and hurricanes Gloria and Sandy.
constexpr std::array<Date, 12> kOneOffClosures{1985y / 9 / 27,  1994y / 4 / 27, 2001y / 9 / 11,
                                               2001y / 9 / 12,  2001y / 9 / 13, 2001y / 9 / 14,
                                               2004y / 6 / 11,  2007y / 1 / 2,  2012y / 10 / 29,
                                               2012y / 10 / 30, 2018y / 12 / 5, 2025y / 1 / 9};

constexpr std::array<Date, 3> kOneOffEarlyCloses{1997y / 12 / 26, 1999y / 12 / 31, 2003y / 12 / 26};

// Gauss's rule for the Gregorian calendar, in Lichtenberg's form.
Date Easter(year of) {
  const int y = int{of};
  const int leap_shift = (3 * (y / 100) + 3) / 4;
  const int moon = (19 * (y % 19) + 15 + leap_shift - (8 * (y / 100) + 13) / 25) % 30;
  const Date full_moon = Date{of / 3 / 21} + Days(moon - (moon + y % 19 / 11) / 29);
  return full_moon + Days(7 - static_cast<int>(weekday{full_moon}.c_encoding()));
}

Date Observed(Date holiday) {
  if (weekday{holiday} == Saturday) return holiday - Days(1);
  return weekday{holiday} == Sunday ? holiday + Days(1) : holiday;
}

// Before 2013 a Thursday holiday shortened the Friday after it, not the day before.
Date ShortDayOfIndependenceDay(year y) {
  const bool shortens_friday = y < 2013y && weekday{y / 7 / 5} == Friday;
  return y / 7 / (shortens_friday ? 5 : 3);
}

struct HolidayRule {
  std::string_view name;
  Date (*date_in)(year);
  year first_year = year::min();
};

constexpr auto kUsMarketHolidays = std::to_array<HolidayRule>({
    // On a Saturday it is not observed: the Friday belongs to the old year.
    {"New Year's Day", [](year y) { return Observed(y / 1 / 1); }},
    {"Martin Luther King Day", [](year y) { return Date{y / 1 / Monday[3]}; }, 1998y},
    {"Washington's Birthday", [](year y) { return Date{y / 2 / Monday[3]}; }},
    {"Good Friday", [](year y) { return Easter(y) - Days(2); }},
    {"Memorial Day", [](year y) { return Date{y / 5 / Monday[last]}; }},
    {"Juneteenth", [](year y) { return Observed(y / 6 / 19); }, 2022y},
    {"Independence Day", [](year y) { return Observed(y / 7 / 4); }},
    {"Labor Day", [](year y) { return Date{y / 9 / Monday[1]}; }},
    {"Thanksgiving", [](year y) { return Date{y / 11 / Thursday[4]}; }},
    {"Christmas", [](year y) { return Observed(y / 12 / 25); }},
});

constexpr auto kUsEarlyCloses = std::to_array<HolidayRule>({
    {"Beside Independence Day", ShortDayOfIndependenceDay, 1995y},
    {"After Thanksgiving", [](year y) { return Date{y / 11 / Thursday[4]} + Days(1); }, 1993y},
    {"Christmas Eve", [](year y) { return Date{y / 12 / 24}; }, 1993y},
});

bool IsNamedBy(std::span<const HolidayRule> rules, Date date) {
  const year y = year_month_day{date}.year();
  return std::ranges::any_of(rules, [&](const HolidayRule& rule) {
    return y >= rule.first_year && rule.date_in(y) == date;
  });
}

}  // namespace

bool IsUsMarketHoliday(Date date) {
  return IsNamedBy(kUsMarketHolidays, date) || std::ranges::binary_search(kOneOffClosures, date);
}

bool IsUsEarlyClose(Date date) {
  return IsNamedBy(kUsEarlyCloses, date) || std::ranges::binary_search(kOneOffEarlyCloses, date);
}

}  // namespace volmon
