#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "research/studies/premium_study.h"
#include "research/studies/studies.h"
#include "research/studies/study_parts.h"

namespace volmon {
namespace {

constexpr std::size_t kFewestPremiumDays = 250;
constexpr int kQuarterOfLags =
    63;  // The mean's error allows for this many days of autocorrelation.

Study::Table PredictionsOf(const std::vector<PremiumDay>& days, const FitData& data) {
  Study::Table table{.key = "predictions",
                     .title = "Later returns (% a year) on the premium (monthly percent squared)",
                     .columns = {{"horizon", "Horizon"},
                                 {"slope", "Slope"},
                                 {"t", "t"},
                                 {"r_squared", "R2", 3},
                                 {"months", "Months", 0}}};
  for (const int months : {1, 3, 6}) {
    const std::optional<Regression> fit =
        PredictReturns(days, data.closes, data.options.rates.get(), months);
    std::vector<Study::Cell>& row = table.rows.emplace_back(1, MonthsName(months));
    AddEstimate(fit, 1, 1, row);
    if (fit) row.insert(row.end(), {fit->r_squared, static_cast<double>(fit->observations)});
    row.resize(table.columns.size());
  }
  return table;
}

}  // namespace

Study StudyPremium(const FitData& data) {
  const std::vector<PremiumDay> days =
      PremiumHistory(data.options.HistoryOf(data.underlying), data.index, data.options,
                     data.options.markets.Of(data.underlying).calendar);
  if (days.size() < kFewestPremiumDays) {
    throw Error(
        "too little data: {} days have a 30-day index and a forecast, but the study needs {}; a "
        "forecast needs --history from "
        "about 540 days before",
        days.size(), kFewestPremiumDays);
  }
  Study::Chart levels{.key = "volatility",
                      .title = "Implied and forecast volatility",
                      .explanation = "The 30-day index, and the forecast made on the same day.",
                      .unit = "Points (annualised %)",
                      .lines = {{"implied", "Implied"}, {"forecast", "Forecast"}}};
  Study::Chart premium{.key = "variance_premium",
                       .title = "Variance premium",
                       .explanation = "Implied less expected variance over the next month.",
                       .unit = "Points squared",
                       .lines = {{"premium", "Premium"}}};
  std::vector<double> premia;
  for (const PremiumDay& day : days) {
    levels.lines[0].values[day.date] = day.implied.value;
    levels.lines[1].values[day.date] = day.expected.value;
    premium.lines[0].values[day.date] = day.premium;
    premia.push_back(day.premium);
  }
  const Regression mean = Regress(premia, {}, kQuarterOfLags).value();
  const auto count = static_cast<double>(days.size());
  std::ranges::sort(premia);
  return {
      .title = "The one-month variance premium",
      .from = days.front().date,
      .to = days.back().date,
      .figures = {{{"days", "Days", 0}, count},
                  {{"mean", "Mean, in points squared", 1}, mean.coefficients[0]},
                  {{"standard_error", "Its standard error", 1}, mean.standard_errors[0]},
                  {{"median", "Median", 1}, premia[premia.size() / 2]},
                  {{"deviation", "Standard deviation", 1}, std::sqrt(Covariance(premia, premia))},
                  {{"share_positive", "Share of days above zero", 3},
                   static_cast<double>(premia.end() - std::ranges::upper_bound(premia, 0)) /
                       count}},
      .tables = {PredictionsOf(days, data)},
      .charts = {premium, levels},
      .notes = {
          "Each day's forecast is fitted on the days up to it. Errors are Newey and West's.",
          fmt::format(
              "Returns are from month ends, without dividends, and {}. A horizon needs 36 of them.",
              data.options.rates ? "less the Treasury rate"
                                 : "not less a rate (--rates changes that)")}};
}

}  // namespace volmon
