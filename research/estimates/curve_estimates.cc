#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/text.h"
#include "feeds/files/daily_values.h"
#include "research/estimates/estimators.h"
#include "research/fits/discount_fit.h"
#include "research/fits/two_factor_fit.h"
#include "research/studies/study_parts.h"

namespace volmon {
namespace {

// The maturities that are fitted. Those between are interpolated from the same expiries, so they
// would repeat the same errors.
constexpr std::array kPricedMonths{1, 2, 3, 6, 9, 12};

DailyValues ReadYields(const std::string& path, const InputOptions& input) {
  const std::optional<DailyValues> yields = ReadDailyValues(path, input);
  if (!yields)
    throw Error("{}: it is not a file of two columns, a date and a yield in percent",
                Printable(path, 1000));
  return *yields;
}

std::vector<CurveObservation> ObservationsOf(const std::vector<MonthEnd>& ends,
                                             const FitData& data) {
  std::vector<CurveObservation> observations(ends.size());
  for (std::size_t i = 0; i < ends.size(); ++i) {
    if (ends[i].realized) observations[i].realized = 1e4 * *ends[i].realized;
    for (int months = 1; months <= kPricedMonths.back(); ++months) {
      const bool is_priced = data.option_days.empty()
                                 ? data.indices.contains(months)
                                 : std::ranges::count(kPricedMonths, months) > 0;
      const std::optional<SwapValues> swap = ends[i].Swap(months);
      if (is_priced && swap)
        observations[i].rates[months] = MonthlyRate(swap->variance.Over(swap->years));
    }
  }
  return observations;
}

void AddTwoFactors(const TwoFactorFit& fit, const std::vector<MonthEnd>& ends,
                   const std::vector<CurveObservation>& observations, Study& study) {
  Study::Table table{
      .key = "two_factor",
      .title = "The two-factor model, in monthly percent squared",
      .columns = {
          {"parameter", "Parameter"}, {"estimate", "Estimate", 3}, {"standard_error", "s.e.", 3}}};
  for (std::size_t i = 0; i < fit.estimates.size(); ++i)
    table.rows.push_back(
        {std::string{TwoFactorFit::kNames[i]}, fit.estimates[i], fit.standard_errors[i]});
  Study::Chart chart{
      .key = "factors",
      .title = "The two factors",
      .explanation = "The next month's swap rate, and the level that it is drawn to.",
      .unit = "Points (annualised %)",
      .lines = {{"short", "Short"}, {"long", "Long"}}};
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const std::optional<Factors> factors = FactorsOf(fit.parameters, observations[i].rates);
    if (!factors) continue;
    chart.lines[0].values[ends[i].date] = PointsOfRate(factors->short_term).value;
    chart.lines[1].values[ends[i].date] = PointsOfRate(factors->long_term).value;
  }
  study.tables.push_back(table);
  study.charts.push_back(chart);
  study.figures.push_back(
      {{"log_likelihood", "Quasi-log-likelihood of the two-factor model", 1}, fit.log_likelihood});
  study.notes.emplace_back(
      "Parameters with p_ are physical. A price is the annualised Sharpe ratio of that shock "
      "alone.");
}

void AddDiscountRates(const DiscountFit& fit, Study& study) {
  Study::Table table{
      .key = "maturities",
      .title =
          "What moves the log swap rate: slopes of later variance and returns on it, "
          "and shares of its variance by the VAR",
      .columns = {{"maturity", "Maturity"},
                  {"rho", "rho", 3},
                  {"variance_slope", "Variance", 3},
                  {"variance_t", "t"},
                  {"return_slope", "Returns", 3},
                  {"return_t", "t"},
                  {"difference", "Difference", 3},
                  {"spread", "Its variance", 3},
                  {"from_expectations", "Expected", 3},
                  {"from_discount", "Discount", 3},
                  {"from_both", "Both", 3}}};
  Study::Chart chart{
      .key = "discount_rates",
      .title = "Variance discount rates",
      .explanation =
          "Expected log variance less the log swap rate: the lower, the dearer protection is.",
      .unit = "%"};
  for (const auto& [months, own] : fit.maturities) {
    std::vector<Study::Cell>& row =
        table.rows.emplace_back(std::vector<Study::Cell>{MonthsName(months), own.rho});
    AddEstimate(own.variance, 1, 1, row);
    AddEstimate(own.returns, 1, 1, row);
    row.insert(row.end(), {own.variance && own.returns ? Study::Cell(own.variance->coefficients[1] -
                                                                     own.returns->coefficients[1])
                                                       : Study::Cell(),
                           own.spread, own.from_expectations, own.from_discount, own.from_both});
    // Chart only the shortest and the longest maturity. The weights are three and one for each
    // month.
    const bool is_charted =
        !own.weights.empty() && (months == 1 || months + 3 == std::ssize(own.weights));
    if (!is_charted) continue;
    chart.lines.push_back({MonthsName(months), MonthsName(months), own.discount});
    for (auto& [date, rate] : chart.lines.back().values) rate *= 100;
  }
  const std::array<std::string, 4> names{"rv", "level", "slope", "spread"};
  Study::Table var{.key = "var",
                   .title = "The VAR: next month's state on this month's",
                   .columns = {{"equation", "Equation"}}};
  for (std::size_t i = 0; i < fit.var.size(); ++i) {
    var.columns.insert(var.columns.end(), {{names[i], names[i], 3}, {names[i] + "_t", "t"}});
    std::vector<Study::Cell>& row = var.rows.emplace_back(1, names[i]);
    for (std::size_t term = 1; term <= fit.var.size(); ++term)
      AddEstimate(fit.var[i], term, 1, row);
    row.emplace_back(fit.var[i].r_squared);
  }
  var.columns.push_back({"r_squared", "R2", 3});
  study.tables = {table, var};
  study.charts = {chart};
}

}  // namespace

DailyValues LoadDefaultSpread(const std::string& baa_path, const std::string& aaa_path,
                              const InputOptions& input) {
  if (baa_path.empty() != aaa_path.empty()) throw UsageError("--baa and --aaa go together");
  DailyValues spread;
  if (baa_path.empty()) return spread;
  const DailyValues aaa = ReadYields(aaa_path, input);
  for (const auto& [date, baa] : ReadYields(baa_path, input)) {
    if (aaa.contains(date)) spread[date] = baa - aaa.at(date);
  }
  if (spread.empty()) throw Error("--baa and --aaa have no day in common");
  return spread;
}

Estimated<Study> EstimateCurve(const FitData& data, const DailyValues& default_spread) {
  if (data.option_days.empty() && (data.indices.size() < 3 || !data.indices.contains(1)))
    throw UsageError(
        "give option files, or three indices or more, as in --index 1m=FILE --index 3m=FILE "
        "--index 6m=FILE");
  const CurveHistory curves = CurvesOf(data);
  const std::vector<MonthEnd> ends = MonthEndsOf(curves, data.closes);
  const DiscountFit discount = FitDiscountRates(ends, default_spread);
  Study study{.title = "The term structure of variance swaps",
              .from = ends.front().date,
              .to = ends.back().date,
              .figures = {{{"months", "Months in the VAR", 0},
                           static_cast<double>(discount.var.front().observations)}},
              .notes = {CurveNote(data),
                        "These are estimates on the whole sample, so the charts know its end."}};
  AddDiscountRates(discount, study);

  ParameterFile file("curve", study.from, study.to);
  file.Set("estimated_on", data.underlying.view());
  const std::vector<CurveObservation> observations = ObservationsOf(ends, data);
  if (const std::optional<TwoFactorFit> fit = FitTwoFactors(observations)) {
    AddTwoFactors(*fit, ends, observations, study);
    for (std::size_t i = 0; i < 3; ++i) file.Set(TwoFactorFit::kNames[i], fit->estimates[i]);
  } else {
    study.notes.emplace_back(
        "These data do not determine the two-factor model, so it is left out. It needs more years, "
        "or longer maturities.");
  }
  file.Set("default_spread", discount.last_spread);
  for (const auto& [months, maturity] : discount.maturities) {
    if (maturity.weights.empty()) continue;
    file.Table("discount." + MonthsName(months));
    file.Set("weights", maturity.weights);
  }
  return {.findings = study, .parameters = file};
}

}  // namespace volmon
