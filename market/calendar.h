#pragma once

#include <optional>
#include <vector>

#include "market/time.h"
#include "market/zone.h"

namespace volmon {

// One trading day. It holds the times after `open`, up to and including `close`.
struct Session {
  Date date;
  Time open;
  Time close;
  Time option_close;

  bool Holds(Time time) const { return time > open && time <= close; }
  int minutes() const { return static_cast<int>((close - open) / 1min); }
};

enum class TradingDays { kUsMarket, kWeekdays, kEveryDay };

// When an underlying trades. The defaults are those of US index options.
struct Calendar {
  Zone zone = Zone::NewYork();
  Duration open = 9h + 30min;
  Duration close = 16h;
  Duration options_after_close = 15min;
  TradingDays days = TradingDays::kUsMarket;
  std::vector<Date> extra_holidays;

  // All day in UTC, every day of the year.
  static Calendar RoundTheClock();

  bool IsRoundTheClock() const { return close - open == 24h; }
  bool IsTradingDay(Date date) const;
  double TradingDaysPerYear() const { return days == TradingDays::kEveryDay ? 365 : 252; }

  // The hours that `date` has, or would have if it were a trading day.
  Session HoursOn(Date date) const;

  Session SessionOnOrBefore(Date date) const;
  Session SessionBefore(Date date) const { return SessionOnOrBefore(date - Days(1)); }
  Session SessionAfter(Date date) const;

  // The latest session that opened before `time`. It may have closed since.
  Session LastOpened(Time time) const;

  // The option close of the trading day that `time` is on, unless it has passed or there is none.
  std::optional<Time> OptionCloseOn(Time time) const;

  // Whether `date` is a Friday, or the last trading day before a Friday holiday.
  bool EndsWeek(Date date) const;
};

}  // namespace volmon
