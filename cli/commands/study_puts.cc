#include "base/error.h"
#include "cli/commands/commands.h"
#include "cli/support/study_inputs.h"
#include "research/studies/put_study.h"

namespace volmon {
namespace {

constexpr std::size_t kFewestPutDays = 100;
constexpr std::chrono::days kShortestSpan{700};
constexpr int kLags = 42;  // Twice the days by which returns overlap.

// Without a regime, it is of all days.
void AddRow(Study::Table& table, const std::vector<PutDay>& days, std::size_t strike,
            std::optional<bool> turbulent) {
  std::vector<double> expected;
  std::vector<double> realized;
  std::vector<double> surprises;
  for (const PutDay& day : days) {
    if (day.is_turbulent == turbulent.value_or(day.is_turbulent))
      surprises.push_back(realized.emplace_back(day.realized[strike]) -
                          expected.emplace_back(day.expected[strike]));
  }
  if (surprises.size() < kFewestPutDays / 2) return;
  const Regression mean = Regress(realized, {}, kLags).value();
  table.rows.push_back({!turbulent   ? "all"
                        : *turbulent ? "turbulent"
                                     : "calm",
                        100 * kPutStrikes[strike], static_cast<double>(surprises.size()),
                        100 * Mean(expected), 100 * mean.coefficients[0],
                        100 * mean.standard_errors[0]});
  AddEstimate(Regress(surprises, {}, kLags), 0, 100, table.rows.back());
}

Study::Chart ChartOf(const std::vector<PutDay>& days) {
  constexpr std::size_t kAtTheMoney = kPutStrikes.size() - 1;
  Study::Chart chart{"running_means",
                     "Returns of the at-the-money put",
                     "The mean so far, as the kernel expected it and as it came.",
                     "% over 30 days",
                     {{"expected", "Expected"}, {"realized", "Realized"}}};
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

void RunStudyPuts(const StudyInputs& inputs) {
  const FitData data = inputs.Load(DayDetail::kMonthLaw);
  const std::vector<PutDay> days =
      PutHistory(data.option_days, data.closes, data.options.models.kernel);
  if (days.size() < kFewestPutDays || days.back().date - days.front().date < kShortestSpan) {
    throw Error(
        "too little data: after the first half year, {} days have a 30-day law, a forecast and a "
        "close 30 days on, but the study "
        "needs {} over two years or more; --history must cover them, with closes",
        days.size(), kFewestPutDays);
  }
  Study::Table table{"puts",
                     "Mean 30-day returns, in percent",
                     {{"months", "Months"},
                      {"strike", "Strike %", 0},
                      {"days", "Days", 0},
                      {"expected", "Expected", 1},
                      {"realized", "Realized", 1},
                      {"standard_error", "s.e.", 1},
                      {"difference", "Difference", 1},
                      {"t", "t"}}};
  for (const std::optional<bool> turbulent : {std::optional<bool>(), {false}, {true}}) {
    for (std::size_t strike = 0; strike < kPutStrikes.size(); ++strike)
      AddRow(table, days, strike, turbulent);
  }
  inputs.Deliver({"Realized against expected put returns",
                  days.front().date,
                  days.back().date,
                  {{{"days", "Days", 0}, static_cast<double>(days.size())}},
                  {table},
                  {ChartOf(days)},
                  {"A month is turbulent if its forecast is above the median of the earlier ones. "
                   "Errors are Newey and West's.",
                   "The kernel's parameters are taken as given. For a test out of sample, fit them "
                   "on earlier data."}});
}

}  // namespace

void AddStudyPuts(Command& study) {
  Command command =
      study.Add("puts", "Realized against expected put returns, in calm and turbulent months",
                "volmon study puts years_of_chains/ --history daily.csv --out puts");
  command.Runs(RunStudyPuts).Declare(command, Need::kRequired);
}

}  // namespace volmon
