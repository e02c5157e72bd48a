#include "research/history/market_history.h"

#include <cmath>

#include "engine/realized/floating_legs.h"

namespace volmon {
namespace {

constexpr std::chrono::days kLongestGap{7};

// Nothing across a hole in the closes.
std::optional<double> RealizedBetween(const DailyValues& closes, Date from, Date to) {
  double sum = 0;
  for (auto day = closes.find(from); day->first < to; ++day) {
    const auto next = std::next(day);
    if (next->first - day->first > kLongestGap) return std::nullopt;
    sum += VarianceLeg(std::log(next->second / day->second));
  }
  return sum > 0 ? std::optional(sum) : std::nullopt;
}

}  // namespace

CurveHistory CurvesOf(const std::vector<OptionDay>& days) {
  CurveHistory curves;
  for (const OptionDay& day : days) {
    if (day.curve) curves.emplace(day.date, *day.curve);
  }
  return curves;
}

CurveHistory CurvesOf(const IndexHistories& indices) {
  std::map<Date, std::vector<SwapValues>> nodes;
  for (const auto& [months, closes] : indices) {
    const double years = YearsOfMonths(months);
    for (const auto& [date, points] : closes)
      nodes[date].push_back({.years = years, .variance = {points * points / 1e4 * years}});
  }
  CurveHistory curves;
  for (const auto& [date, values] : nodes) {
    if (values.size() == indices.size()) curves.emplace(date, SwapCurve(values));
  }
  return curves;
}

std::optional<SwapValues> MonthEnd::Swap(int months) const {
  if (months == 0) return SwapValues{};
  // A study keeps the swaps whose tails are in doubt: to leave them out would bias its sample.
  return curve != nullptr ? curve->Estimate(YearsOfMonths(months)).optional() : std::nullopt;
}

std::map<std::chrono::year_month, Date> LastDatesOf(const DailyValues& values) {
  std::map<std::chrono::year_month, Date> last;
  for (const auto& [date, value] : values) {
    const std::chrono::year_month_day day{date};
    if (IsNearMonthEnd(date)) last[day.year() / day.month()] = date;
  }
  return last;
}

std::vector<MonthEnd> MonthEndsOf(const CurveHistory& curves, const DailyValues& closes) {
  DailyValues with_curves = closes;
  std::erase_if(with_curves, [&](const auto& day) { return !curves.contains(day.first); });
  const auto last = LastDatesOf(with_curves);
  std::vector<MonthEnd> months;
  if (last.empty()) return months;
  for (auto month = last.begin()->first; month <= last.rbegin()->first;
       month += std::chrono::months(1)) {
    MonthEnd end{.date = Date{month / std::chrono::last}};
    if (last.contains(month)) {
      end = {last.at(month), &curves.at(last.at(month))};
      if (!months.empty() && months.back().curve != nullptr)
        end.realized = RealizedBetween(closes, months.back().date, end.date);
    }
    months.push_back(end);
  }
  return months;
}

}  // namespace volmon
