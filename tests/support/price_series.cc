#include "tests/support/price_series.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "market/calendar.h"

namespace volmon {
namespace {

constexpr double kShareOfNight = 0.25;

}  // namespace

void DayBar::Scale(double factor) {
  for (double* price : {&open, &high, &low, &close}) *price *= factor;
}

std::vector<DayBar> SimulateDays(Date last, int count, double daily_volatility,
                                 std::mt19937& random) {
  constexpr int kSteps = 39;
  const Calendar calendar;
  std::vector<DayBar> days(count);
  for (int i = count - 1; i >= 0; --i) {
    days[i].date = last;
    last = calendar.SessionBefore(last).date;
  }
  std::normal_distribution<double> normal;
  double level = 0;
  double price = 100;
  for (DayBar& day : days) {
    level = 0.97 * level + 0.06 * normal(random);
    for (int step = 0; step <= kSteps; ++step) {
      const double share = step == 0 ? kShareOfNight : (1 - kShareOfNight) / kSteps;
      const double move = daily_volatility * std::exp(level) * std::sqrt(share) * normal(random);
      price *= std::exp(move);
      if (step == 0) day = {day.date, price, price, price};
      day.variance += move * move;
      day.high = std::max(day.high, price);
      day.low = std::min(day.low, price);
    }
    day.close = price;
  }
  return days;
}

std::vector<PricePrint> SimulateSession(Date date, double price, double daily_volatility,
                                        Duration step, std::mt19937& random) {
  const Session session = Calendar().HoursOn(date);
  const double share = (1 - kShareOfNight) * Seconds(step) / Seconds(session.close - session.open);
  std::normal_distribution<double> normal(0, daily_volatility);
  price *= std::exp(std::sqrt(kShareOfNight) * normal(random));
  std::vector<PricePrint> prints{{session.open + 1s, "AB", price}};
  for (Time time = session.open + step; time <= session.close; time += step) {
    price *= std::exp(std::sqrt(share) * normal(random));
    prints.push_back({time, "AB", price});
  }
  return prints;
}

void SplitFrom(std::vector<DayBar>& days, std::size_t place, double ratio) {
  for (; place < days.size(); ++place) days[place].Scale(1 / ratio);
}

std::string OhlcText(const std::vector<DayBar>& days) {
  std::string text = "date,open,high,low,close\n";
  for (const DayBar& day : days)
    text += fmt::format("{},{},{},{},{}\n", FormatDate(day.date), day.open, day.high, day.low,
                        day.close);
  return text;
}

std::string VarianceText(const std::vector<DayBar>& days) {
  std::string text = "date,rv,close\n";
  for (const DayBar& day : days)
    text += fmt::format("{},{},{}\n", FormatDate(day.date), day.variance, day.close);
  return text;
}

std::string PrintsText(const std::vector<PricePrint>& prints) {
  std::string text = "time,symbol,price\n";
  for (const PricePrint& print : prints)
    text += fmt::format("{},{},{}\n", FormatTime(print.time), print.symbol, print.price);
  return text;
}

}  // namespace volmon
