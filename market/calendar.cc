#include "market/calendar.h"

#include <algorithm>

#include "market/holidays.h"

namespace volmon {

Calendar Calendar::RoundTheClock() {
  return {.zone = Zone::Utc(),
          .open = 0h,
          .close = 24h,
          .options_after_close = 0h,
          .days = TradingDays::kEveryDay};
}

bool Calendar::IsTradingDay(Date date) const {
  if (std::ranges::find(extra_holidays, date) != extra_holidays.end()) return false;
  if (days == TradingDays::kEveryDay) return true;
  if (std::chrono::weekday{date}.iso_encoding() > 5) return false;
  return days == TradingDays::kWeekdays || !IsUsMarketHoliday(date);
}

Session Calendar::HoursOn(Date date) const {
  const Time start = zone.At(date, open);
  Time end = zone.At(date, close);
  if (days == TradingDays::kUsMarket && IsUsEarlyClose(date)) {
    const Time early = Zone::NewYork().At(date, 13h);
    if (early > start) end = std::min(end, early);
  }
  return {.date = date, .open = start, .close = end, .option_close = end + options_after_close};
}

Session Calendar::SessionOnOrBefore(Date date) const {
  while (!IsTradingDay(date)) date -= Days(1);
  return HoursOn(date);
}

Session Calendar::SessionAfter(Date date) const {
  date += Days(1);
  while (!IsTradingDay(date)) date += Days(1);
  return HoursOn(date);
}

Session Calendar::LastOpened(Time time) const {
  const Session session = SessionOnOrBefore(zone.DateOf(time));
  return time > session.open ? session : SessionBefore(session.date);
}

std::optional<Time> Calendar::OptionCloseOn(Time time) const {
  const Session session = SessionOnOrBefore(zone.DateOf(time - 1ns));
  return time <= session.option_close ? std::optional(session.option_close) : std::nullopt;
}

bool Calendar::EndsWeek(Date date) const {
  const Date friday = date + (std::chrono::Friday - std::chrono::weekday{date});
  return SessionOnOrBefore(friday).date == date;
}

}  // namespace volmon
