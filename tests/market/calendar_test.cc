#include "market/calendar.h"

#include "tests/support/expect.h"
#include "tests/support/markets.h"

namespace volmon {
namespace {

std::string Closures(int year, bool early) {
  const Calendar calendar;
  std::string dates;
  for (Date date = *MakeDate(year, 1, 1); date <= *MakeDate(year, 12, 31); date += Days(1)) {
    const bool is_short = calendar.IsTradingDay(date) && calendar.HoursOn(date).minutes() == 210;
    const bool is_shut =
        !calendar.IsTradingDay(date) && std::chrono::weekday{date}.iso_encoding() <= 5;
    if (early ? is_short : is_shut) dates += FormatDate(date).substr(5) + ' ';
  }
  return dates;
}

// The New York Stock Exchange's published calendars.
TEST(Calendar, HolidaysAreThePublishedOnes) {
  EXPECT_EQ(Closures(2012, false),
            "01-02 01-16 02-20 04-06 05-28 07-04 09-03 10-29 10-30 11-22 12-25 ");
  EXPECT_EQ(Closures(2021, false), "01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24 ");
  EXPECT_EQ(Closures(2022, false), "01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26 ");
  EXPECT_EQ(Closures(2025, false),
            "01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25 ");
}

TEST(Calendar, EarlyClosesAreThePublishedOnes) {
  EXPECT_EQ(Closures(2002, true), "07-05 11-29 12-24 ");
  EXPECT_EQ(Closures(2021, true), "11-26 ");
  EXPECT_EQ(Closures(2024, true), "07-03 11-29 12-24 ");
  EXPECT_EQ(Calendar().HoursOn(On("2024-11-29")).option_close, At("2024-11-29 13:15"));
}

TEST(Calendar, OpensAtTheSameWallTimeOnBothSidesOfAClockChange) {
  EXPECT_EQ(FormatTime(Calendar().HoursOn(On("2026-03-06")).open), "2026-03-06T14:30:00Z");
  EXPECT_EQ(FormatTime(Calendar().HoursOn(On("2026-03-09")).open), "2026-03-09T13:30:00Z");
}

TEST(Calendar, FindsTheSessionThatLastOpened) {
  const Calendar calendar{.extra_holidays = {On("2024-04-01")}};
  EXPECT_EQ(calendar.LastOpened(At("2024-04-02 09:30")).date, On("2024-03-28"));
  EXPECT_EQ(calendar.LastOpened(At("2024-04-02 09:30:00.001")).date, On("2024-04-02"));
  EXPECT_EQ(Calendar::RoundTheClock().LastOpened(At("2024-12-26 00:00Z")).date, On("2024-12-25"));
}

TEST(Calendar, AThursdayEndsTheWeekOnlyBeforeAHoliday) {
  EXPECT_TRUE(Calendar().EndsWeek(On("2024-03-28")));
  EXPECT_FALSE(Calendar().EndsWeek(On("2024-03-21")));
  EXPECT_TRUE(Calendar().EndsWeek(On("2024-03-22")));
}

TEST(Zone, RefusesAnUnknownNameAndTheHostsZone) {
  EXPECT_TRUE(Contains(ErrorOf([] { return Zone("America/Gotham"); }), "'America/Gotham'"));
  EXPECT_TRUE(Contains(ErrorOf([] { return Zone("localtime"); }), "unknown time zone"));
}

TEST(Time, PrintsAFractionOnlyWhereThereIsOne) {
  EXPECT_EQ(FormatTime(At("2018-01-05 16:15")), "2018-01-05T21:15:00Z");
  EXPECT_EQ(FormatTime(At("2018-01-05 16:15:00.12")), "2018-01-05T21:15:00.120Z");
}

TEST(Time, ReadsDurationsWithAUnit) {
  EXPECT_EQ(ParseDuration("250ms"), 250ms);
  EXPECT_EQ(ParseDuration("5m"), 5min);
  for (const char* bad : {"", "5", "m", "-5m", "1.5h", "99999999999d"})
    EXPECT_FALSE(ParseDuration(bad)) << bad;
}

}  // namespace
}  // namespace volmon
