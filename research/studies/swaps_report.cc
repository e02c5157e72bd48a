#include <algorithm>

#include "base/error.h"
#include "research/history/swap_returns.h"
#include "research/studies/studies.h"
#include "research/studies/study_parts.h"

namespace volmon {
namespace {

using ReturnsOf = std::function<DailyValues(Dealing)>;

Study::Table EmptyTable(const std::string& key, const std::string& title,
                        const std::string& first_key, const std::string& first_label) {
  return {.key = key,
          .title = title,
          .columns = {{first_key, first_label},
                      {"count", "Months", 0},
                      {"mean", "Mean %", 1},
                      {"standard_error", "s.e.", 1},
                      {"deviation", "SD %", 1},
                      {"sharpe", "Sharpe"},
                      {"long_net_mean", "Long net %", 1},
                      {"long_net_sharpe", "Sharpe"},
                      {"short_net_mean", "Short net %", 1},
                      {"short_net_sharpe", "Sharpe"}}};
}

void AddRow(Study::Table& table, const std::string& name, int holding_months,
            const ReturnsOf& returns) {
  const std::optional<ReturnSummary> mids =
      Summarise(returns(Dealing::kLongAtMids), holding_months);
  if (!mids) return;
  std::vector<Study::Cell> row{name,
                               static_cast<double>(mids->count),
                               100 * mids->mean,
                               100 * mids->standard_error,
                               100 * mids->deviation,
                               mids->sharpe};
  for (const Dealing dealing : {Dealing::kLongNet, Dealing::kShortNet}) {
    const std::optional<ReturnSummary> net = Summarise(returns(dealing), holding_months);
    row.insert(row.end(), {net ? Study::Cell(100 * net->mean) : Study::Cell(),
                           net ? Study::Cell(net->sharpe) : Study::Cell()});
  }
  table.rows.push_back(row);
}

Study::Line Cumulated(int months, DailyValues returns) {
  double sellers_total = 0;
  for (auto& [date, value] : returns) {
    sellers_total -= value;
    value = sellers_total;
  }
  return {MonthsName(months), MonthsName(months), std::move(returns)};
}

}  // namespace

Study StudySwaps(const FitData& data) {
  const CurveHistory curves = CurvesOf(data);
  const std::vector<MonthEnd> ends = MonthEndsOf(curves, data.closes);
  Study::Table variance = EmptyTable(
      "variance_swaps", "Variance swaps, bought and held for a month", "maturity", "Maturity");
  Study::Table skew = EmptyTable(
      "skew_swaps", "Skew swaps, held for a month on the side that gains from negative skew",
      "maturity", "Maturity");
  Study::Table strategies = EmptyTable(
      "strategies", "Realized variance against news of later variance", "strategy", "Strategy");
  Study::Chart chart{
      .key = "selling",
      .title = "Selling variance",
      .explanation = "The sum of a seller's monthly returns at mids, by the swap's maturity.",
      .unit = "Multiples of the monthly stake"};
  for (const int months : {1, 2, 3, 6, 9, 12, 18}) {
    const std::size_t rows = variance.rows.size();
    AddRow(variance, MonthsName(months), 1,
           [&](Dealing dealing) { return VarianceSwapReturns(ends, months, dealing); });
    AddRow(skew, MonthsName(months), 1, [&](Dealing dealing) {
      return SkewSwapReturns(ends, curves, data.closes, months, dealing);
    });
    if (variance.rows.size() > rows && std::ranges::count(kBenchmarkMonths, months) > 0)
      chart.lines.push_back(
          Cumulated(months, VarianceSwapReturns(ends, months, Dealing::kLongAtMids)));
  }
  if (variance.rows.empty())
    throw Error(
        "too little data: the study needs 24 months that start and end with a swap rate and a "
        "close; the sample spans {}",
        ends.size());
  AddRow(strategies, "1m roll", 1,
         [&](Dealing dealing) { return VarianceSwapReturns(ends, 1, dealing); });
  AddRow(strategies, "6/12 forward", 6,
         [&](Dealing dealing) { return ForwardReturns(ends, dealing); });

  Study study{
      .title = "Returns on swaps",
      .from = ends.front().date,
      .to = ends.back().date,
      .figures = {{{"months", "Month ends", 0}, static_cast<double>(ends.size())}},
      .tables = {variance, skew, strategies},
      .charts = {chart},
      .notes = {CurveNote(data),
                "Returns are for the holding period: six months for the forward. Sharpe ratios are "
                "annualised. A row needs 24 returns."}};
  if (variance.rows.back()[1] != variance.rows.front()[1])
    study.notes.emplace_back(
        "Longer swaps are missing in some months, so the rows are of different samples.");
  if (skew.rows.empty()) study.notes.emplace_back("Skew swaps need option files.");
  if (std::holds_alternative<std::monostate>(variance.rows.front().back()))
    study.notes.emplace_back("The data have no spreads, so nothing is net of them.");
  return study;
}

}  // namespace volmon
