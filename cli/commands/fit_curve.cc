#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/text.h"
#include "cli/commands/commands.h"
#include "cli/support/study_inputs.h"
#include "feeds/files/daily_values.h"
#include "research/fits/discount_fit.h"
#include "research/fits/two_factor_fit.h"

namespace volmon {
namespace {

// Months between these add little but their neighbours' errors again.
constexpr std::array kPricedMonths{1, 2, 3, 6, 9, 12};

struct FitCurveArguments : StudyInputs {
  std::string baa;
  std::string aaa;
};

DailyValues ReadYields(const std::string& path, const InputOptions& input) {
  const std::optional<DailyValues> yields = ReadDailyValues(path, input);
  if (!yields)
    throw Error("{}: it is not a file of two columns, a date and a yield in percent",
                Printable(path, 1000));
  return *yields;
}

DailyValues DefaultSpread(const FitCurveArguments& arguments) {
  if (arguments.baa.empty() != arguments.aaa.empty())
    throw UsageError("--baa and --aaa go together");
  DailyValues spread;
  if (arguments.baa.empty()) return spread;
  const DailyValues aaa = ReadYields(arguments.aaa, arguments.input);
  for (const auto& [date, baa] : ReadYields(arguments.baa, arguments.input)) {
    if (aaa.contains(date)) spread[date] = baa - aaa.at(date);
  }
  if (spread.empty()) throw Error("--baa and --aaa have no day in common");
  return spread;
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
      "two_factor",
      "The two-factor model, in monthly percent squared",
      {{"parameter", "Parameter"}, {"estimate", "Estimate", 3}, {"standard_error", "s.e.", 3}}};
  for (std::size_t i = 0; i < fit.estimates.size(); ++i)
    table.rows.push_back(
        {std::string{TwoFactorFit::kNames[i]}, fit.estimates[i], fit.standard_errors[i]});
  Study::Chart chart{"factors",
                     "The two factors",
                     "The next month's swap rate, and the level that it is drawn to.",
                     "Points (annualised %)",
                     {{"short", "Short"}, {"long", "Long"}}};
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
  Study::Table table{"maturities",
                     "What moves the log swap rate: slopes of later variance and returns on it, "
                     "and shares of its variance by the VAR",
                     {{"maturity", "Maturity"},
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
      "discount_rates", "Variance discount rates",
      "Expected log variance less the log swap rate: the lower, the dearer protection is.", "%"};
  for (const auto& [months, own] : fit.maturities) {
    std::vector<Study::Cell>& row =
        table.rows.emplace_back(std::vector<Study::Cell>{MonthsName(months), own.rho});
    AddEstimate(own.variance, 1, 1, row);
    AddEstimate(own.returns, 1, 1, row);
    row.insert(row.end(), {own.variance && own.returns ? Study::Cell(own.variance->coefficients[1] -
                                                                     own.returns->coefficients[1])
                                                       : Study::Cell(),
                           own.spread, own.from_expectations, own.from_discount, own.from_both});
    if (own.weights.empty() || (months != 1 && months + 3 != std::ssize(own.weights)))
      continue;  // The first and the last.
    chart.lines.push_back({MonthsName(months), MonthsName(months), own.discount});
    for (auto& [date, rate] : chart.lines.back().values) rate *= 100;
  }
  const std::array<std::string, 4> names{"rv", "level", "slope", "spread"};
  Study::Table var{
      "var", "The VAR: next month's state on this month's", {{"equation", "Equation"}}};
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

void RunFitCurve(const FitCurveArguments& arguments) {
  const DailyValues spread = DefaultSpread(arguments);
  const FitData data = arguments.Load(DayDetail::kMonthEndCurve);
  if (data.option_days.empty() && (data.indices.size() < 3 || !data.indices.contains(1)))
    throw UsageError(
        "give option files, or three indices or more, as in --index 1m=FILE --index 3m=FILE "
        "--index 6m=FILE");
  const CurveHistory curves = CurvesOf(data);
  const std::vector<MonthEnd> ends = MonthEndsOf(curves, data.closes);
  const DiscountFit discount = FitDiscountRates(ends, spread);
  Study study{
      "The term structure of variance swaps",
      ends.front().date,
      ends.back().date,
      {{{"months", "Months in the VAR", 0},
        static_cast<double>(discount.var.front().observations)}},
      {},
      {},
      {CurveNote(data), "These are estimates on the whole sample, so the charts know its end."}};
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
  arguments.Deliver(study);
  if (!arguments.out.empty()) WriteParameters(file, arguments.out);
}

}  // namespace

void AddFitCurve(Command& fit) {
  Command command =
      fit.Add("curve", "Fit the two-factor curve, and the VAR behind variance discount rates",
              "volmon fit curve years_of_chains/ --history daily.csv --out curve.toml");
  FitCurveArguments& arguments = command.Runs(RunFitCurve);
  command.Option("--baa FILE", "Daily yields of Baa bonds, to put the default spread in the VAR",
                 arguments.baa);
  command.Option("--aaa FILE", "Those of Aaa bonds", arguments.aaa);
  arguments.Declare(command, Need::kOptional, true);
}

}  // namespace volmon
