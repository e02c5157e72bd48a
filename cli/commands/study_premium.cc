#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "cli/commands/commands.h"
#include "cli/support/study_inputs.h"
#include "research/studies/premium_study.h"

namespace volmon {
namespace {

constexpr std::size_t kFewestPremiumDays = 250;
constexpr int kQuarterOfLags = 63;

Study::Table PredictionsOf(const std::vector<PremiumDay>& days, const FitData& data) {
  Study::Table table{"predictions",
                     "Later returns (% a year) on the premium (monthly percent squared)",
                     {{"horizon", "Horizon"},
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

void RunStudyPremium(const StudyInputs& inputs) {
  const FitData data = inputs.Load(DayDetail::kNone, Closes::kOptional);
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
  Study::Chart levels{"volatility",
                      "Implied and forecast volatility",
                      "The 30-day index, and the forecast made on the same day.",
                      "Points (annualised %)",
                      {{"implied", "Implied"}, {"forecast", "Forecast"}}};
  Study::Chart premium{"variance_premium",
                       "Variance premium",
                       "Implied less expected variance over the next month.",
                       "Points squared",
                       {{"premium", "Premium"}}};
  std::vector<double> premia;
  for (const PremiumDay& day : days) {
    levels.lines[0].values[day.date] = day.implied.value;
    levels.lines[1].values[day.date] = day.expected.value;
    premium.lines[0].values[day.date] = premia.emplace_back(day.premium);
  }
  const Regression mean = Regress(premia, {}, kQuarterOfLags).value();
  const auto count = static_cast<double>(days.size());
  std::ranges::sort(premia);
  inputs.Deliver(
      {"The one-month variance premium",
       days.front().date,
       days.back().date,
       {{{"days", "Days", 0}, count},
        {{"mean", "Mean, in points squared", 1}, mean.coefficients[0]},
        {{"standard_error", "Its standard error", 1}, mean.standard_errors[0]},
        {{"median", "Median", 1}, premia[premia.size() / 2]},
        {{"deviation", "Standard deviation", 1}, std::sqrt(Covariance(premia, premia))},
        {{"share_positive", "Share of days above zero", 3},
         static_cast<double>(premia.end() - std::ranges::upper_bound(premia, 0)) / count}},
       {PredictionsOf(days, data)},
       {premium, levels},
       {"Each day's forecast is fitted on the days up to it. Errors are Newey and West's.",
        fmt::format(
            "Returns are from month ends, without dividends, and {}. A horizon needs 36 of them.",
            data.options.rates ? "less the Treasury rate"
                               : "not less a rate (--rates changes that)")}});
}

}  // namespace

void AddStudyPremium(Command& study) {
  Command command =
      study.Add("premium", "The variance premium's history, and how well it predicts returns",
                "volmon study premium --history daily.csv --index index.csv --out premium");
  command.Runs(RunStudyPremium).Declare(command, Need::kOptional);
}

}  // namespace volmon
