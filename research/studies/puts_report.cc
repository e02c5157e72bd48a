#include "base/error.h"
#include "research/studies/put_study.h"
#include "research/studies/studies.h"
#include "research/studies/study_parts.h"

namespace volmon {
namespace {

constexpr std::size_t kFewestPutDays = 100;
constexpr std::chrono::days kShortestSpan{700};
constexpr int kLags = 42;  // Twice the days by which returns overlap.

std::string RegimeName(std::optional<bool> turbulent) {
  if (!turbulent) return "all";
  return *turbulent ? "turbulent" : "calm";
}

// Adds the row of one strike, on the days of one regime or, without a regime, on all days.
void AddPutRow(Study::Table& table, const std::vector<PutDay>& days, std::size_t strike,
               std::optional<bool> turbulent) {
  std::vector<double> expected;
  std::vector<double> realized;
  std::vector<double> surprises;
  for (const PutDay& day : days) {
    if (turbulent && day.is_turbulent != *turbulent) continue;
    expected.push_back(day.expected[strike]);
    realized.push_back(day.realized[strike]);
    surprises.push_back(day.realized[strike] - day.expected[strike]);
  }
  if (surprises.size() < kFewestPutDays / 2) return;
  const Regression mean = Regress(realized, {}, kLags).value();
  table.rows.push_back({RegimeName(turbulent), 100 * kPutStrikes[strike],
                        static_cast<double>(surprises.size()), 100 * Mean(expected),
                        100 * mean.coefficients[0], 100 * mean.standard_errors[0]});
  AddEstimate(Regress(surprises, {}, kLags), 0, 100, table.rows.back());
}

Study::Chart ChartOf(const std::vector<PutDay>& days) {
  constexpr std::size_t kAtTheMoney = kPutStrikes.size() - 1;
  Study::Chart chart{.key = "running_means",
                     .title = "Returns of the at-the-money put",
                     .explanation = "The mean so far, as the kernel expected it and as it came.",
                     .unit = "% over 30 days",
                     .lines = {{"expected", "Expected"}, {"realized", "Realized"}}};
  double expected = 0;
  double realized = 0;
  for (std::size_t i = 0; i < days.size(); ++i) {
    expected += 100 * days[i].expected[kAtTheMoney];
    realized += 100 * days[i].realized[kAtTheMoney];
    if (i + 1 < kFewestPutDays) continue;
    chart.lines[0].values[days[i].date] = expected / static_cast<double>(i + 1);
    chart.lines[1].values[days[i].date] = realized / static_cast<double>(i + 1);
  }
  return chart;
}

}  // namespace

Study StudyPuts(const FitData& data) {
  const std::vector<PutDay> days =
      PutHistory(data.option_days, data.closes, data.options.models.kernel);
  if (days.size() < kFewestPutDays || days.back().date - days.front().date < kShortestSpan) {
    throw Error(
        "too little data: after the first half year, {} days have a 30-day law, a forecast and a "
        "close 30 days on, but the study "
        "needs {} over two years or more; --history must cover them, with closes",
        days.size(), kFewestPutDays);
  }
  Study::Table table{.key = "puts",
                     .title = "Mean 30-day returns, in percent",
                     .columns = {{"months", "Months"},
                                 {"strike", "Strike %", 0},
                                 {"days", "Days", 0},
                                 {"expected", "Expected", 1},
                                 {"realized", "Realized", 1},
                                 {"standard_error", "s.e.", 1},
                                 {"difference", "Difference", 1},
                                 {"t", "t"}}};
  for (const std::optional<bool> turbulent : {std::optional<bool>(), {false}, {true}}) {
    for (std::size_t strike = 0; strike < kPutStrikes.size(); ++strike)
      AddPutRow(table, days, strike, turbulent);
  }
  return {
      .title = "Realized against expected put returns",
      .from = days.front().date,
      .to = days.back().date,
      .figures = {{{"days", "Days", 0}, static_cast<double>(days.size())}},
      .tables = {table},
      .charts = {ChartOf(days)},
      .notes = {"A month is turbulent if its forecast is above the median of the earlier ones. "
                "Errors are Newey and West's.",
                "The kernel's parameters are taken as given. For a test out of sample, fit them "
                "on earlier data."}};
}

}  // namespace volmon
