#include "research/studies/premium_study.h"

#include <cmath>

#include "engine/forecast/forecaster.h"
#include "engine/premia/variance_premium.h"

namespace volmon {

std::vector<PremiumDay> PremiumHistory(std::span<const DailyRecord> history,
                                       const DailyValues& index, const EngineOptions& options,
                                       const Calendar& calendar) {
  Forecaster forecaster(calendar, options.forecast);
  for (const DailyRecord& day : history) forecaster.AddHistory(day);
  std::vector<PremiumDay> days;
  for (const auto& [date, points] : index) {
    const Outcome<Forecast> forecast = forecaster.At(calendar.HoursOn(date), true, nullptr, 0);
    if (!forecast || !forecaster.HasOwnFit() || forecaster.DayOn(date) == nullptr) continue;
    const Points expected = forecast->variance.points();
    days.push_back({date, {points}, expected, VariancePremium({points}, expected)});
  }
  return days;
}

std::optional<Regression> PredictReturns(std::span<const PremiumDay> days,
                                         const DailyValues& closes, const RateHistory* rates,
                                         int months) {
  constexpr std::size_t kFewestMonths = 36;
  DailyValues premia;
  for (const PremiumDay& day : days) {
    if (closes.contains(day.date)) premia[day.date] = day.premium;
  }
  const auto ends = LastDatesOf(closes);
  std::vector<double> returns;
  std::vector<double> predictors;
  for (const auto& [month, date] : LastDatesOf(premia)) {
    const auto end = ends.find(month + std::chrono::months(months));
    if (end == ends.end()) continue;
    const RateCurve* curve = rates != nullptr ? rates->CurveFor(date) : nullptr;
    returns.push_back(100 * (std::log(closes.at(end->second) / closes.at(date)) * 12 / months -
                             (curve != nullptr ? curve->RateTo(end->second) : 0)));
    predictors.push_back(premia.at(date) / 12);
  }
  return returns.size() < kFewestMonths ? std::nullopt
                                        : Regress(returns, {predictors}, 2 * (months - 1));
}

}  // namespace volmon
